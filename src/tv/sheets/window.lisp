;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Ready-made flavors of window, and resources of them.

(defflavor window ()
           (stream-mixin borders-mixin label-mixin select-mixin delay-notification-mixin graphics-mixin minimum-window)
  (:documentation "A window that can be selected, read from and drawn on, with a border and a label."))

(defflavor window-pane () (window)
  (:documentation "An ordinary window for use as a pane."))

(defflavor truncating-window () (line-truncating-mixin window)
  (:documentation "A window that drops what does not fit on a line."))

(defflavor pop-up-text-window () (temporary-window-mixin window)
  (:documentation "A temporary window for text."))

(defflavor truncating-pop-up-text-window () (line-truncating-mixin pop-up-text-window)
  (:documentation "A temporary window that drops what does not fit on a line."))

(defflavor truncating-pop-up-text-window-with-reset () (reset-on-output-hold-mixin truncating-pop-up-text-window)
  (:documentation "A temporary window that truncates lines, and resets a process that types on it once it has gone."))

(defvar window-resource-list nil "The names of the resources that DEFWINDOW-RESOURCE has defined.")

(defun window-reusable-p (window in-use-p reusable-when)
  "True if a resource may hand out WINDOW. IN-USE-P says that it has been allocated and not returned."
  (and (ecase reusable-when
         ((nil) (not in-use-p))
         (:deexposed (not (sheet-exposable-p window)))
         (:deactivated (not (sheet-active-p window))))
       (sheet-can-get-lock window)))

(defun initial-window-count (count flavor)
  "COUNT, if windows of FLAVOR can be made yet, and otherwise 0. Making them early only saves time later."
  (if (and default-screen (or (null flavor) (si:flavor-defined-p flavor))) count 0))

(defmacro defwindow-resource (name parameters &rest options)
  "Defines a resource of windows. After PARAMETERS comes one more, SUPERIOR, by default the mouse sheet.
The options are :MAKE-WINDOW (flavor option...) or :CONSTRUCTOR, :REUSABLE-WHEN (:DEEXPOSED or :DEACTIVATED) and
:INITIAL-COPIES, by default 1 unless some parameter is required."
  (let ((documentation (and (stringp (first options)) (list (pop options))))
        (make-window (getf options :make-window))
        (superior (intern "SUPERIOR"))
        (object (intern "OBJECT"))
        (in-use-p (intern "IN-USE-P")))
    `(progn (defresource ,name (,@parameters ,@(and (not (memq '&optional parameters)) '(&optional))
                                (,superior mouse-sheet))
              ,@documentation
              :constructor ,(or (getf options :constructor)
                                `(make-instance ',(first make-window) ,@(rest make-window) :superior ,superior))
              :initial-copies ,(and (memq (first parameters) '(nil &optional))
                                    `(initial-window-count ,(getf options :initial-copies 1) ',(first make-window)))
              :checker ,(or (getf options :checker)
                            `(window-reusable-p ,object ,in-use-p ,(getf options :reusable-when)))
              ,@(loop for (key value) on options by #'cddr
                      when (memq key '(:initializer :matcher :finder))
                        append (list key value)))
            (pushnew ',name window-resource-list)
            ',name)))

(defwindow-resource pop-up-text-window ()
  "Temporary windows for text."
  :make-window (pop-up-text-window))

(defwindow-resource pop-up-finger-window ()
  "Temporary windows that truncate lines."
  :make-window (truncating-pop-up-text-window-with-reset))

(defflavor dismissable-text-window () (list-mouse-buttons-mixin pop-up-text-window)
  (:documentation "A pop-up text window for which a click is input, like a key."))

(defun call-with-pop-up-text (label function)
  "The work of WITH-POP-UP-TEXT."
  (let ((window (make-instance 'dismissable-text-window :superior default-screen :label label)))
    (unwind-protect
        (progn (send window :select)
               (funcall function window)
               (format window "~&~%Type any key or click to remove this window.")
               (kbd-wait-for-input-or-deexposure (send window :io-buffer) window)
               (let ((kbd-intercepted-characters nil))
                 (send window :any-tyi-no-hang)))
      (sheet-dismiss-temporary-windows window)
      (send window :deactivate))))

(defmacro with-pop-up-text ((stream label) &body body)
  "Runs BODY with STREAM bound to a window over the whole screen, which stays until a key or a click."
  `(call-with-pop-up-text ,label #'(lambda (,stream) ,@body)))

(defun call-with-help-stream (function &key (label "Help") (superior *standard-output*))
  "The work of SYS:WITH-HELP-STREAM. FUNCTION gets the stream, its width and its height."
  (flet ((show (stream)
           (multiple-value-bind (width height) (send-if-handles stream :size-in-characters)
             (funcall function stream (or width 85) (or height 66)))))
    (if (operation-handled-p superior :screen-array)
        (call-with-pop-up-text label #'show)
      (show superior))))

(defmacro sys:with-help-stream ((stream &key (label "Help") width height (superior '*standard-output*)) &body body)
  "Runs BODY with STREAM bound to a temporary window if SUPERIOR is a window, and otherwise to SUPERIOR.
WIDTH and HEIGHT name variables for its size in characters."
  `(call-with-help-stream #'(lambda (,stream ,(or width 'ignore) ,(or height 'ignore)) ,@body)
                          :label ,label :superior ,superior))
