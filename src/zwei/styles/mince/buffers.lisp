;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Mince's buffers, files and two windows.

(defun mince-file (&optional (buffer *interval*))
  "The file of BUFFER. One that has none is written as DELETE.ME."
  (or (send-if-handles buffer :pathname)
      (send (file-defaults nil) :new-pathname :name "DELETE" :type "ME" :version :newest)))

(defun mince-read-file-name (prompt)
  (read-plain-file-name prompt :default (mince-file)))

(defstylecom mince-read-file ("C-X C-R") "Replaces this buffer's text with that of a file, which becomes its file." ()
  (let ((pathname (mince-read-file-name "Read File")))
    (when (or (not (send *interval* :modified-p)) (ask-y-or-n "Clobber modified buffer?"))
      (unless (read-file-into-buffer pathname)
        (typein-line "New File"))))
  dis-text)

(defstylecom mince-write-file ("C-X C-W") "Writes this buffer to a file, which becomes its file." (km)
  (let ((pathname (mince-read-file-name "File to Write")))
    (keeping-buffer-name (write-buffer *interval* pathname))))

(defstylecom mince-save-file ("C-X C-S") "Writes this buffer to its file." (km)
  (if (send (current-buffer) :pathname)
      (save-buffer *interval*)
    (keeping-buffer-name (write-buffer *interval* (mince-file)))))

(defstylecom mince-find-file ("C-X C-F") "Selects the buffer of a file, reading it into a new one if need be." ()
  (let* ((pathname (mince-read-file-name "Find File"))
         (buffer (find (newest pathname) (buffer-history) :key #'mince-file)))
    (if buffer
        (select-buffer buffer)
      (visit-under-own-name pathname
                            #'(lambda (name)
                                (beep)
                                (read-string "Buffer Exists!  Buffer to Use" :default name))))))

(defun mince-buffer-to-select (prompt)
  (multiple-value-bind (name buffer) (read-buffer-name prompt (previous-buffer))
    (cond (buffer)
          ((ask-y-or-n "Create New Buffer?") (make-buffer name 'fundamental-mode))
          (t (barf)))))

(defstylecom mince-select-buffer ("C-X B") "Selects a buffer by name, or the one selected before, or makes one." ()
  (select-buffer (mince-buffer-to-select "Switch to Buffer")))

(defstylecom mince-kill-buffer ("C-X K") "Removes a buffer, by default the one selected before." ()
  (let ((buffer (read-existing-buffer "Delete Buffer" (previous-buffer))))
    (when (eq buffer *interval*)
      (let ((successor (mince-buffer-to-select "Switch To Buffer")))
        (when (eq successor buffer)
          (barf "That is the buffer being deleted"))
        (select-buffer successor)))
    (when (or (not (send buffer :unsaved-p)) (ask-y-or-n "Delete Modified Buffer?"))
      (remove-buffer buffer)))
  dis-text)

(defstylecom mince-list-buffers ("C-X C-B") "Lists the buffers over the text, until the next command." (km)
  (dolist (buffer *zmacs-buffer-list* dis-none)
    (format t "~&~12A ~:[ ~;*~] ~7D ~A~%" (style-buffer-name buffer) (send buffer :modified-p) (buffer-size buffer)
            (file-title (mince-file buffer)))))

(defstylecom mince-exit-to-command-level ("C-X C-C") "Leaves the editor, asking first if buffers have changes."
             ((:name "Exit to Command Level"))
  (if (or (null (changed-buffers)) (ask-y-or-n "Abandon Modified Buffer(s)?")) (com-quit) dis-none))

;;; Windows.  With only one, the commands on the other do nothing.

(defstylecom mince-redisplay-screen ("C-L" "Clear-Screen") "Draws the screen anew, with point in the middle." (km)
  (place-in-window *window* (point) *center-fraction*)
  dis-all)

(defstylecom mince-view-next-screen ("C-V") "Shows the next screenful, or as many on as the argument says." (km)
  (scroll-screens *window* *numeric-arg*))

(defstylecom mince-view-previous-screen ("M-V") "Shows the screenful before, or as many back as the argument says." (km)
  (scroll-screens *window* (- *numeric-arg*)))

(defun mince-scroll-other-window (count)
  (if (rest (shown-windows)) (scroll-screens (other-window) count) dis-none))

(defstylecom mince-view-next-screen-other-window ("C-X C-V") "Does C-V in the other window." (km)
  (mince-scroll-other-window *numeric-arg*))

(defstylecom mince-view-previous-screen-other-window ("C-X C-Z") "Does M-V in the other window." (km)
  (mince-scroll-other-window (- *numeric-arg*)))

(defstylecom mince-two-windows ("C-X 2") "Shows this buffer in two windows, and stays in the upper one." (km)
  (other-window)
  dis-text)

(defstylecom mince-grow-window ("C-X ^") "Makes this window a line taller. The other keeps at least three." (km)
  (if (rest (shown-windows)) (resize-window *window* *numeric-arg* 3) dis-none))

(share-commands mince
  ("One Window" com-delete-other-windows "C-X 1")
  ("Other Window" com-next-window "C-X O" :help "Selects the other window, if there are two."))
