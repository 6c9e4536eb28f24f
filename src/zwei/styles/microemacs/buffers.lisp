;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MicroEMACS's files, buffers, windows and directory browser.

;;; Files

(defun ue-may-discard-p (buffer)
  (or (not (send buffer :unsaved-p)) (ask-y-or-n "Discard changes?")))

(defun ue-report-lines (count)
  (ue-inform "Read ~D line~:P" count)
  dis-text)

(defstylecom ue-file-visit ("C-X C-V" "Status") "Selects the buffer of a file, reading it into a new one if need be." ()
  (visit-under-own-name (read-plain-file-name "Visit file:")
                        #'(lambda (name) (read-string "Buffer name:" :default name))))

(defstylecom ue-file-read ("C-X C-R") "Replaces this buffer's text with that of a file, which becomes its file." ()
  (let ((pathname (read-plain-file-name "Read file:")))
    (when (ue-may-discard-p (current-buffer))
      (if (read-file-into-buffer pathname) (ue-report-lines (whole-line-count *interval*)) (ue-inform "New file"))
      (send *style* :file-visited)))
  dis-text)

(defstylecom ue-file-insert ("C-X C-I") "Inserts the text of a file at the dot." ()
  (ue-report-lines (insert-file-text (read-plain-file-name "Insert file:"))))

(defstylecom ue-set-file-name ("C-X C-F") "Changes which file this buffer belongs to." (km)
  (let ((pathname (read-plain-file-name "New file name:")))
    (check-file-is-free pathname (current-buffer))
    (keeping-buffer-name (associate-file *interval* pathname))
    (note-file *interval* nil nil (send *interval* :file-format)))
  dis-none)

(defun ue-report-written ()
  (ue-inform "Wrote ~D line~:P" (whole-line-count *interval*)))

(defstylecom ue-file-save ("C-X C-S" "M-T" "Network") "Saves this buffer in its file, if it has changes." (km)
  (cond ((null (send (current-buffer) :pathname)) (barf "No file name"))
        ((send *interval* :modified-p)
         (save-buffer *interval*)
         (ue-report-written))
        (t dis-none)))

(defstylecom ue-file-write ("C-X C-W") "Writes this buffer to a file, which becomes its file." (km)
  (let ((pathname (read-plain-file-name "Write file:")))
    (keeping-buffer-name (write-buffer *interval* pathname)))
  (ue-report-written))

(defstylecom ue-quit ("C-X C-C") "Leaves the editor. Without an argument, asks first if buffers have changes." (km)
  (if (or *numeric-arg-p* (null (changed-buffers)) (ask-y-or-n "There are changed buffers.  Quit?"))
      (com-quit)
    dis-none))

(defabsentcom ue-spawn-cli ("C-C") "This machine has no shell to run.  System L selects a Lisp listener.")

(defstylecom ue-jeff-exit ("C-X C") "Saves this buffer if it has changes, and otherwise does what C-C does." (km)
  (if (send *interval* :modified-p) (ue-file-save) (ue-spawn-cli)))

;;; Buffers

(share-commands ue
  ("toggle-readonly" com-toggle-read-only "C-X C-Q"))

(defvar *ue-old-buffer* nil "The buffer that use-buffer last switched from.")

(defstylecom ue-use-buffer ("C-X B") "Shows a buffer, making it if it is new. The default is the last one left so." ()
  (let ((buffer (read-any-buffer "Use buffer:"
                                 (or (first (memq *ue-old-buffer* *zmacs-buffer-list*)) (previous-buffer)))))
    (setq *ue-old-buffer* *interval*)
    (select-buffer buffer)))

(defun ue-step-buffers (count)
  (select-buffer (nth (mod (+ (or (find-position-in-list *interval* *zmacs-buffer-list*) 0) count)
                           (length *zmacs-buffer-list*))
                      *zmacs-buffer-list*)))

(defstylecom ue-forw-buffer ("Break") "Shows the next buffer of the list, or after the last the first." ()
  (ue-step-buffers *numeric-arg*))

(defstylecom ue-back-buffer () "Shows the buffer before this one in the list, or before the first the last." ()
  (ue-step-buffers (- *numeric-arg*)))

(defstylecom ue-kill-buffer ("C-X K") "Removes a buffer that is in no window, asking first if it has changes." (km)
  (let ((buffer (read-existing-buffer "Kill buffer:")))
    (when (find buffer (shown-windows) :key #'(lambda (window) (window-interval window)))
      (barf "Buffer is being displayed"))
    (when (ue-may-discard-p buffer)
      (remove-buffer buffer)))
  dis-none)

(defstylecom ue-display-buffers ("C-X C-B" "Clear-Input") "Lists the buffers, in another window." (km)
  (pop-up-text "*blist*"
               (format nil "C ~8@A ~24A File~%~:{~:[ ~;*~] ~8D ~24A ~@[~A~]~%~}" "Size" "Buffer"
                       (loop for buffer in *zmacs-buffer-list*
                             for file = (send buffer :pathname)
                             collect (list (send buffer :modified-p) (buffer-size buffer) (style-buffer-name buffer)
                                           (and file (file-title file)))))))

;;; Windows

(share-commands ue
  ("split-window" com-split-window "C-X 2")
  ("only-window" com-delete-other-windows "C-X 1")
  ("forw-window" com-next-window "C-X N" "C-X O")
  ("back-window" com-previous-window "C-X P")
  ("enlarge-window" com-enlarge-window "C-X Z")
  ("shrink-window" com-shrink-window "C-X C-Z")
  ("balance-windows" com-balance-windows "C-X +"))

(defstylecom ue-refresh ("C-L") "Draws the screen anew." (km)
  (when (> *numeric-arg* 1)
    (barf "This display cannot be divided into pages side by side."))
  (com-complete-redisplay))

(defun ue-scroll (rows)
  "Moves the text up by ROWS. The dot stays if it still shows, and otherwise goes to the middle of the window."
  (bring-point-into-window *window*)
  (%view-scroll (window-view *window*) rows)
  (unless (bp-visible-p *window* (point))
    (move-point (beg-line (row-bp *window* (floor (window-rows *window*) 2)))))
  dis-text)

(defun ue-page-rows ()
  (max 1 (floor (* 4 (window-rows *window*)) 5)))

(defstylecom ue-forw-page ("C-V" "Resume") "Scrolls forward by four fifths of the window, or so many times that." (km)
  (ue-scroll (* *numeric-arg* (ue-page-rows))))

(defstylecom ue-back-page ("M-V" "C-Z" "Abort") "Scrolls back by four fifths of the window, or so many times that." (km)
  (ue-scroll (- (* *numeric-arg* (ue-page-rows)))))

(defstylecom ue-down-window ("C-X C-N" "C-Resume") "Moves the window down the text by a line, or by the argument." (km)
  (ue-scroll *numeric-arg*))

(defstylecom ue-up-window ("C-X C-P") "Moves the window up the text by a line, or by the argument." (km)
  (ue-scroll (- *numeric-arg*)))

(defstylecom ue-reposition-window ("M-!") "Scrolls to put the dot in the row that the argument numbers, or the top one.
Zero is the middle row, and a negative argument counts from the bottom." (km)
  (place-in-window *window* (point) (cond ((plusp *numeric-arg*) (1- *numeric-arg*))
                                          ((zerop *numeric-arg*) *center-fraction*)
                                          (t *numeric-arg*)))
  dis-text)

;;; The directory browser

(share-mode 'ue 'dired-mode "dired")

(defstylecom ue-dired ("C-X D") "Lists a directory in the buffer *dired*." ()
  (select-buffer (plain-dired-buffer (read-directory-name "Directory:" (whole-directory (file-defaults))) "*dired*")))

(defstylecom ue-visitfile ("dired: Return") "Visits the file or directory on this line." ()
  (select-buffer (listed-file-buffer "*dired*")))

(defstylecom ue-displayfile ("dired: C-O") "Shows the file on this line in the other window, and stays here." ()
  (other-window-showing (listed-file-buffer "*dired*"))
  dis-text)

(defstylecom ue-openfile ("dired: o") "Shows the file on this line in the other window, and goes there." ()
  (make-window-current (other-window-showing (listed-file-buffer "*dired*")))
  dis-text)
