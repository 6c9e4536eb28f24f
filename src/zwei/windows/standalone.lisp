;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Editors that other programs call, to have some text edited or a line read.

(defcom com-exit-standalone-editor "Finishes editing, and gives the text to the program that asked for it." ()
  (throw 'exit-editor t))

(defvar *standalone-comtab* (set-comtab (make-comtab :parent *standard-comtab*) '("End" com-exit-standalone-editor))
  "The keys of a standalone editor.")

(defflavor standalone-editor-frame () (editor-frame)
  (:default-init-plist :comtab *standalone-comtab* :save-bits t)
  (:documentation "An editor with its own text and no process. :EDIT runs it until End is typed."))

(defflavor standalone-editor-window ((mode-line-p nil)) (standalone-editor-frame)
  (:documentation "A standalone editor whose mode line and minibuffer appear only while they are needed."))

(defmethod (standalone-editor-window :around :mode-line-height) (continuation ignore arguments)
  (if mode-line-p (apply continuation arguments) 0))

(defmethod (standalone-editor-window :show-mode-line) (wanted-p)
  (unless (eq wanted-p mode-line-p)
    (setq mode-line-p wanted-p)
    (send self :arrange-panes)))

(defmethod (standalone-editor-window :before :mini-buffer) ()
  (send self :show-mode-line t))

(defmethod (standalone-editor-window :before :redisplay) ()
  (send self :show-mode-line (not (and (null *mini-buffer*) (equal (send mode-line-window :message) "")))))

(defflavor pop-up-standalone-editor-frame () (tv:temporary-window-mixin standalone-editor-frame)
  (:default-init-plist :save-bits nil)
  (:documentation "A standalone editor that covers other windows only for the time being."))

(defmethod (pop-up-standalone-editor-frame :aborted) ()
  (throw 'exit-editor nil))

(tv:defwindow-resource pop-up-standalone-editor-frame ()
  :make-window (pop-up-standalone-editor-frame)
  :initial-copies 0)

(defun call-near (frame near-mode width height function)
  "Pops FRAME up, and calls FUNCTION while it is selected."
  (let ((superior (send frame :superior)))
    (send frame :set-size (min width (tv:sheet-inside-width superior)) (min height (tv:sheet-inside-height superior))))
  (unwind-protect
      (progn (tv:expose-window-near frame near-mode)
             (tv:window-call (frame)
               (funcall function)))
    (send frame :deactivate)))

(defun pop-up-edstring (string &optional (near-mode '(:mouse)) mode-line-list min-width min-height initial-message
                        (comtab *standalone-comtab*))
  "Lets the user edit STRING in a pop-up window. Returns the text when End is typed, or NIL after Abort."
  (using-resource (frame pop-up-standalone-editor-frame)
    (let ((lines (split-string string '(#\return))))
      (send frame :set-interval-string string)
      (send frame :set-comtab comtab)
      (send frame :set-mode-line-list (or mode-line-list '("Edit the text.  End finishes, and Abort cancels.")))
      (send (send frame :mode-line-window) :set-message (or initial-message ""))
      (call-near frame near-mode
                 (max (or min-width 0) 480 (* 8 (+ 4 (apply #'max 0 (mapcar #'string-length lines)))))
                 (max (or min-height 0) 160 (* 15 (+ 8 (count #\return string))))
                 #'(lambda () (and (send frame :edit) (send frame :interval-string)))))))

;;; Just a mode line and a minibuffer

(defflavor temporary-mode-line-window-with-borders () (tv:temporary-window-mixin tv:borders-mixin editor-frame)
  (:default-init-plist :mode-line-list nil)
  (:documentation "Pops up to read a line of input with the editor's commands."))

(defmethod (temporary-mode-line-window-with-borders :mode-line-height) ()
  (tv:sheet-inside-height))

(tv:defwindow-resource temporary-mode-line-window-with-borders-resource ()
  :make-window (temporary-mode-line-window-with-borders)
  :initial-copies 0)

(defmethod (temporary-mode-line-window-with-borders :call-mini-buffer-near-window) (window function &rest args)
  "Pops up near WINDOW, which may be :MOUSE, and calls FUNCTION, which is to use the minibuffer."
  (call-near self (if (eq window :mouse) '(:mouse) (list :window window)) 720 74
             #'(lambda ()
                 (with-editor (self)
                   (block reading
                     (catch 'top-level
                       (condition-case () (return-from reading (apply function args))
                         (barf nil)))
                     (signal 'sys:abort))))))

(defun call-mini-buffer-near-window (window function &rest args)
  (using-resource (frame temporary-mode-line-window-with-borders-resource)
    (lexpr-send frame :call-mini-buffer-near-window window function args)))

(defun typein-line-readline-near-window (window format-string &rest format-args)
  "Reads a line of text in a minibuffer that pops up near WINDOW, which may be :MOUSE."
  (apply #'call-mini-buffer-near-window window #'typein-line-readline format-string format-args))

(defun read-defaulted-pathname-near-window (window prompt &optional defaults special-type)
  "Reads a file name in a minibuffer that pops up near WINDOW, which may be :MOUSE."
  (call-mini-buffer-near-window window #'read-defaulted-pathname prompt defaults special-type))
