;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; View mode, for reading a file through.

(defstylevariable *hemlock-view-scroll-deleting-buffer* t :boolean
  "Whether Space at the end of a viewed file deletes its buffer.")

(defun hemlock-view-buffer (buffer &optional return-buffer)
  "Selects BUFFER, read-only and in View mode. View Return leads to RETURN-BUFFER."
  (send buffer :putprop (send buffer :major-mode) 'hemlock-mode-before-view)
  (send buffer :putprop return-buffer 'hemlock-view-return)
  (set-major-mode 'hemlock-view-mode buffer)
  (send buffer :set-read-only-p t)
  (select-buffer buffer))

(defun hemlock-warn-of-other-buffer (pathname)
  (let ((other (find-if #'(lambda (buffer) (and (neq buffer *interval*) (eq (send buffer :pathname) (newest pathname))))
                        *zmacs-buffer-list*)))
    (when other
      (typein-line "The buffer ~A also contains ~A." (style-buffer-name other) (file-title pathname)))))

(defun hemlock-view-pathname (pathname &optional return-buffer)
  "Views a file in a new buffer, which is not the file's until View Edit File makes it so."
  (let* ((contents (multiple-value-list (read-text pathname)))
         (name (format nil "View ~A" (name-and-type pathname)))
         (buffer (make-buffer (if (find-buffer-named name) (numbered-buffer-name name) name))))
    (apply #'take-file-text buffer contents)
    (send buffer :putprop pathname 'hemlock-viewed-file)
    (hemlock-view-buffer buffer return-buffer)
    (hemlock-warn-of-other-buffer pathname))
  dis-text)

(defstylecom hemlock-view-file () "Reads a file into a new buffer, which is read-only and in View mode." ()
  (hemlock-view-pathname (hemlock-prompt-file "View File:" :default (file-defaults) :must-exist t)))

(defstylecom hemlock-view-help ("View: ?") "Lists the keys of View mode." (km)
  (hemlock-describe-mode-keys 'hemlock-view-mode))

(defun hemlock-viewed-buffer ()
  (if (mode-on-p 'hemlock-view-mode) *interval* (barf "This buffer is not in View mode.")))

(defstylecom hemlock-view-edit-file ("View: e") "Makes this an ordinary buffer, in which the file can be edited." ()
  (let ((pathname (send (hemlock-viewed-buffer) :get 'hemlock-viewed-file)))
    (send *interval* :set-read-only-p nil)
    (set-major-mode (send *interval* :get 'hemlock-mode-before-view))
    (when pathname
      (associate-file *interval* pathname)
      (hemlock-warn-of-other-buffer pathname)))
  dis-text)

(defun hemlock-view-origin ()
  (first (memq (send (hemlock-viewed-buffer) :get 'hemlock-view-return) *zmacs-buffer-list*)))

(defstylecom hemlock-view-return ("View: ^") "Goes back to the buffer that this one was viewed from, if any." ()
  (if (hemlock-view-origin) (select-buffer (hemlock-view-origin)) dis-none))

(defstylecom hemlock-view-quit ("View: q") "Deletes this buffer, and goes back to where it was viewed from." ()
  (when (or (not (send (hemlock-viewed-buffer) :unsaved-p)) (ask-y-or-n "The buffer has changes.  Delete it anyway?"))
    (remove-buffer *interval* (hemlock-view-origin)))
  dis-text)

(defstylecom hemlock-view-scroll-down ("View: Space") "Shows the next windowful; or if there is none, quits." (km)
  (bring-point-into-window *window*)
  (cond ((nth-value 2 (window-extent *window*)) (hemlock-scroll-window-down))
        (*hemlock-view-scroll-deleting-buffer* (hemlock-view-quit))
        (t (hemlock-view-return))))

(bind-style-keys hemlock
  ("Scroll Window Up" "View: Rubout" "View: Overstrike")
  ("Beginning of Buffer" "View: <")
  ("End of Buffer" "View: >"))
