;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Peek shows the state of the machine, and keeps what it shows up to date.

(defvar *peek-modes* nil
  "Peek's displays. Each is (character name function documentation); the function returns a scroll window's item.")

(defmacro define-peek-mode (function character name documentation &body body)
  "Gives Peek a display, which BODY returns as an item of a scroll window. CHARACTER selects it."
  `(progn (defun ,function () ,documentation ,@body)
          (setq *peek-modes* (append (remq (assq ,character *peek-modes*) *peek-modes*)
                                     (list (list ,character ,name ',function ,documentation))))))

(defun peek-menu-items ()
  "An item for each mode, then Quit. The value of each is the key that does the same."
  `(,@(loop for (character name nil documentation) in *peek-modes*
            collect (list name :value character :documentation documentation))
    ("Quit" :value #/Q :documentation "Leave Peek.")))

(defflavor peek-menu () (menu-highlighting-mixin command-menu)
  (:documentation "Peek's modes, with the current one in inverse video."))

(defflavor peek-window () (scroll-mouse-mixin scroll-window)
  (:default-init-plist :label nil :truncation t :more-p nil)
  (:documentation "The pane that shows Peek's display."))

;;; A command of the mouse has changed something, so the display should not wait for its next turn.
(defmethod (peek-window :after :execute) (ignore)
  (send self :force-kbd-input '(:update)))

(defflavor peek-frame
        ((mode nil)                             ;An element of *PEEK-MODES*.
         (sleep-time 120))                      ;Between updates, in 60ths of a second.
        (process-mixin tool-frame)
  (:gettable-instance-variables mode)
  (:settable-instance-variables sleep-time)
  (:default-init-plist
    :process '(peek-top-level)
    :selected-pane 'display
    :panes `((menu peek-menu :item-list ,(peek-menu-items) :fill-p t)
             (display peek-window))
    :constraints '((main (menu display) ((menu :ask :pane-size)) ((display :even)))))
  (:documentation "Peek, with a process of its own to keep it up to date."))

(defmethod (peek-frame :set-mode) (character)
  (setq mode (or (assq (key-upcase character) *peek-modes*)
                 (ferror nil "~:C is not a mode of Peek. The modes are ~{~:C~^, ~}."
                         character (mapcar #'first *peek-modes*))))
  (let ((menu (send self :get-pane 'menu))
        (items (peek-menu-items)))
    (unless (equal items (send menu :item-list))
      (send menu :set-item-list items))
    (send menu :set-highlighted-values (list (first mode))))
  (send self :send-pane 'display :set-display-item (funcall (third mode))))

(defun peek-obey (frame input argument)
  "Acts on a key or a blip, after any numeric ARGUMENT. Returns the argument for the next key."
  (let ((key (cond ((numberp input) (key-upcase input))
                   ((eq (first input) :menu)
                    (send frame :take-keyboard)
                    (menu-item-argument (second input)))))
        (display (send frame :get-pane 'display)))
    (flet ((scroll (direction)
             (scroll-with-wheel display (* direction (1- (sheet-number-of-inside-lines display))))))
      (cond ((null key))
            ((<= #/0 key #/9) (return-from peek-obey (+ (* 10 (or argument 0)) (- key #/0))))
            ((assq key *peek-modes*) (send frame :set-mode key))
            (t (selectq key
                 ((#\help #/?) (send frame :set-mode #/H))
                 ((#/Q #\end) (deselect-and-maybe-bury-window frame))
                 (#/Z (send frame :set-sleep-time (max 6 (* 60 (or argument 2)))))
                 (#\c-v (scroll 1))
                 (#\m-v (scroll -1))
                 ((#\space #\clear-screen) (send display :redisplay t))
                 (otherwise (send display :beep))))))
    nil))

(defun peek-top-level (frame)
  "What the process of Peek does. While FRAME cannot be seen it does nothing."
  (let* ((display (send frame :get-pane 'display))
         (argument nil))
    (unless (send frame :mode)
      (send frame :set-mode #/H))
    (do-forever
      (catch-error-restart ((sys:abort) "Return to Peek.")
        (process-wait "Await Exposure" #'sheet-visible-p display)
        (reporting-errors ("Peek")
          (send display :redisplay))
        (when (send display :wait-for-input-with-timeout (send frame :sleep-time))
          (let ((input (send display :any-tyi-no-hang)))
            (when input
              (setq argument (reporting-errors ("Peek") (peek-obey frame input argument))))))))))

(defun peek (&optional character)
  "Selects Peek, in the mode that the key CHARACTER gives, or else explaining its modes."
  (let ((frame (or (find-window-of-flavor 'peek-frame)
                   (make-instance 'peek-frame :superior default-screen))))
    (send frame :set-mode (if character (character character) #/H))
    (send frame :select)
    (await-window-exposure)
    nil))

(add-system-key #/P 'peek-frame "Peek")
(add-to-system-menu-programs-column "Peek" '(select-or-create-window-of-flavor 'peek-frame)
                                    "Select Peek, to watch processes, windows and files.")
(add-to-system-menu-create-menu "Peek" 'peek-frame "A display of processes, windows or files.")
