;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Buffers whose lines each stand for something: a file, a buffer, a definition.

(defflavor listing-buffer ((heading "") (entries nil)) (zmacs-buffer)
  (:settable-instance-variables heading entries)
  (:required-methods :entry-line)
  (:documentation "A read-only buffer with a heading, and then a line for each entry."))

(defmethod (listing-buffer :render) ()
  "Writes the text anew from the entries. Point stays on its line."
  (let ((line (bp-line-number (buffer-point self))))
    (send self :set-string
          (format nil "~A~%~{~A~%~}" heading (mapcar #'(lambda (entry) (send self :entry-line entry)) entries)))
    (send self :set-read-only-p t)
    (move-bp (buffer-point self) (line-bp self (max line 1)))))

(defmethod (listing-buffer :entry-at) (bp)
  (let ((line (bp-line-number bp)))
    (and (plusp line) (nth (1- line) entries))))

(defmethod (listing-buffer :update-line) (bp)
  (let ((line (beg-line bp)))
    (send self :set-read-only-p nil)
    (replace-interval line (end-line line) (send self :entry-line (send self :entry-at line)))
    (discard-undo-information self)
    (send self :not-modified)
    (send self :set-read-only-p t)))

(defun current-entry ()
  (or (and (typep *interval* 'listing-buffer) (send *interval* :entry-at (point)))
      (barf "Nothing is listed on this line.")))

(defun change-entries (function &optional (count *numeric-arg*))
  "Calls FUNCTION on the entries of COUNT lines from point down, or up for a negative number, and moves past them."
  (dotimes (ignore (abs count) dis-text)
    (move-point (beg-line (point) (if (minusp count) -1 0)))
    (funcall function (current-entry))
    (send *interval* :update-line (point))
    (move-point (beg-line (point) (if (minusp count) 0 1)))))

;;; Buffer Edit

(defstruct (request :named :conc-name)
  buffer
  (kill-p nil)
  (print-p nil)
  (file-operation nil)                          ;The character that marks it: S, R, W or ~.
  (pathname nil)
  (select-p nil))

(defflavor buffer-listing () (listing-buffer))

(defmethod (buffer-listing :entry-line) (request)
  (format nil "~:[ ~;K~]~C~:[ ~;P~]~:[ ~;.~] ~A~@[  ~A~]"
          (request-kill-p request) (or (request-file-operation request) #\space)
          (request-print-p request) (request-select-p request)
          (buffer-summary (request-buffer request))
          (and (eq (request-file-operation request) #/W) (request-pathname request))))

(defmethod (buffer-listing :revert) ()
  (setq heading "Buffers in ZWEI.  K kills, S saves, P prints, . selects, U cancels, and Q does it all."
        entries (loop for buffer in (remq self (buffer-history))
                      for first-p = t then nil
                      collect (make-request buffer buffer select-p first-p)))
  (send self :render))

(defmajor buffer-edit-mode "Buffer Edit" "The major mode of the list of buffers that M-X Buffer Edit makes."
  :fold-case t
  :keys ("K" com-edit-buffers-delete "D" com-edit-buffers-delete
         "S" com-edit-buffers-save
         "R" com-edit-buffers-revert
         "W" com-edit-buffers-write
         "P" com-edit-buffers-print
         "~" com-edit-buffers-unmodify
         "." com-edit-buffers-select
         "U" com-edit-buffers-undelete
         "Rubout" com-edit-buffers-reverse-undelete
         "N" com-edit-buffers-no-file-io
         "Space" com-down-real-line
         "Q" com-edit-buffers-exit "End" com-edit-buffers-exit))

(defcom com-buffer-edit "Lists the buffers in a buffer, where keys mark them to be killed, saved and so on." ()
  (let ((listing (special-buffer "*Buffer Edit*" 'buffer-edit-mode 'buffer-listing)))
    (send listing :revert)
    (select-buffer listing)))

(defun request-operation (operation)
  (change-entries #'(lambda (request) (setf (request-file-operation request) operation))))

(defcom com-edit-buffers-delete "Marks this buffer to be killed, and to be saved first if it has changes." ()
  (change-entries #'(lambda (request)
                      (setf (request-kill-p request) t)
                      (when (send (request-buffer request) :unsaved-p)
                        (setf (request-file-operation request) #/S)))))

(defcom com-edit-buffers-save "Marks this buffer to be saved." ()
  (request-operation #/S))

(defcom com-edit-buffers-revert "Marks this buffer to be read anew from its file." ()
  (request-operation #/R))

(defcom com-edit-buffers-unmodify "Marks this buffer to be counted as unchanged." ()
  (request-operation #/~))

(defcom com-edit-buffers-no-file-io "Cancels the saving, reverting, writing or unmodifying of this buffer."
        ((:name "Edit Buffers No File IO"))
  (request-operation nil))

(defcom com-edit-buffers-write "Marks this buffer to be written to a file that you name." ()
  (change-entries #'(lambda (request)
                      (setf (request-pathname request) (read-buffer-pathname "Write to file:" (request-buffer request))
                            (request-file-operation request) #/W))))

(defcom com-edit-buffers-print "Marks this buffer to be printed." ()
  (change-entries #'(lambda (request) (setf (request-print-p request) t))))

(defcom com-edit-buffers-select "Marks this buffer as the one to select afterwards." ()
  (let ((chosen (current-entry)))
    (dolist (request (send *interval* :entries))
      (setf (request-select-p request) (eq request chosen))))
  (send *interval* :render)
  (move-point (beg-line (point) 1)))

(defun cancel-request (request)
  (setf (request-kill-p request) nil
        (request-print-p request) nil
        (request-file-operation request) nil))

(defcom com-edit-buffers-undelete "Cancels what is to be done to this buffer." ()
  (change-entries #'cancel-request))

(defcom com-edit-buffers-reverse-undelete "Moves up a line, and cancels what is to be done to that buffer." ()
  (change-entries #'cancel-request (- *numeric-arg*)))

(defcom com-edit-buffers-exit "Does what the marks say, and selects the buffer that has the period." ()
  (let ((listing *interval*)
        (selection nil))
    (dolist (request (send listing :entries))
      (let ((buffer (request-buffer request)))
        (selectq (request-file-operation request)
          (#/S (save-buffer buffer))
          (#/R (send buffer :revert))
          (#/W (write-buffer buffer (request-pathname request)))
          (#/~ (unmodify-buffer buffer)))
        (when (request-print-p request)
          (print-buffer buffer))
        (cond ((request-kill-p request) (remove-buffer buffer))
              ((request-select-p request) (setq selection (first (memq buffer *zmacs-buffer-list*)))))
        (cancel-request request)))
    (remove-buffer listing selection))
  dis-text)

(set-comtab *zmacs-comtab* nil '(com-buffer-edit))
