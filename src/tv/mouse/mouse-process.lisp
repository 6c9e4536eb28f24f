;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The mouse process, and the messages that it sends the window which owns the mouse.

(defvar *system-menu-function* nil "NIL, or a function that puts up the System menu on the sheet that it is given.")

(defmacro reporting-mouse-errors (&body body)
  "Runs BODY, a step of the mouse process, so that an error in it stops nothing else."
  `(reporting-errors ("the mouse process") ,@body))

(defun mouse-process-top-level ()
  "Serves one owner of the mouse after another."
  (do-forever
    (let ((owner (or (reporting-mouse-errors (window-owning-mouse)) mouse-sheet)))
      (setq mouse-window owner)
      (cond ((eq window-owning-mouse :usurped)
             (setq mouse-window :usurped)
             (process-wait "Usurped" #'(lambda () (neq window-owning-mouse :usurped))))
            ((eq owner t) (mouse-default-handler t))
            ((reporting-mouse-errors (send owner :handle-mouse) t))
            (t (mouse-default-handler owner)))
      ;; A :HANDLE-MOUSE method that returns at once must not keep other processes from running.
      (when (eq owner (reporting-mouse-errors (window-owning-mouse)))
        (mouse-await-change)
        (setq mouse-reconsider nil)
        (mouse-track)))))

(defun mouse-await-change ()
  "Waits until the mouse does something or may have a new owner."
  (let ((owner window-owning-mouse))
    (process-wait "Mouse" #'(lambda () (or mouse-reconsider (%mouse-event-p) (neq owner window-owning-mouse))))))

(defun mouse-default-handler (window &optional scroll-bar-p)
  "Tells WINDOW what the mouse does, until that has another owner. SCROLL-BAR-P lets it into WINDOW's scroll bar."
  (flet ((moved ()
           (who-line-note-change)
           (reporting-mouse-errors
             (if (eq window t)
                 (mouse-set-blinker-cursorpos)
                 (multiple-value-bind (x y) (mouse-position-in window)
                   (when (typep window 'basic-scroll-bar)
                     (send window :track-scroll-bar x y (and scroll-bar-p (eq window (window-owning-mouse)))))
                   (send window :mouse-moves x y))))))
    (do-forever
      (setq mouse-reconsider nil)
      (moved)
      (when (or (eq window-owning-mouse :usurped) (neq window (window-owning-mouse)))
        (return))
      (loop with (x y) = (list mouse-x mouse-y)
            do (mouse-await-change)
            while (and (not mouse-reconsider) (= x mouse-x) (= y mouse-y) (%mouse-event-p))
            do (mouse-deliver-event window)
            while (and (= x mouse-x) (= y mouse-y))))))

(defun mouse-deliver-event (window)
  "Reads a change of the mouse, and tells WINDOW if it is a click or a turn of the wheel."
  (multiple-value-bind (pushed wheel) (mouse-track)
    (reporting-mouse-errors
      (cond ((or (eq window t) *cold-load-reader*))
            ((not (zerop wheel))
             (send window :mouse-wheel wheel)
             (mouse-wakeup))
            ((zerop pushed))
            ((and (typep window 'basic-scroll-bar) (send window :scroll-bar-in))
             (multiple-value-bind (x y) (mouse-position-in window)
               (send window :mouse-buttons-scroll (mouse-button-encode pushed) x y)))
            (t (send window :mouse-buttons pushed mouse-x mouse-y))))
    (who-line-note-change)))

(defmethod (essential-mouse :handle-mouse) ()
  (mouse-standard-blinker self)
  (mouse-default-handler self (typep self 'basic-scroll-bar)))

(defmethod (essential-mouse :mouse-moves) (ignore ignore)
  (mouse-set-blinker-cursorpos))

(defmethod (essential-mouse :mouse-buttons) (mask x y)
  (let ((click (mouse-button-encode mask)))
    (multiple-value-bind (own-x own-y) (mouse-position-in self x y)
      (cond ((= click #\mouse-r-2) (mouse-call-system-menu))
            ((send self :mouse-click click own-x own-y))
            ((= click #\mouse-r-1) (mouse-call-system-menu))
            ((= click #\mouse-l-1)
             (let ((window (window-under-mouse :mouse-select :active x y)))
               (when (and window (sheet-me-or-my-kid-p window self))
                 (mouse-select window))))))))

;;; With :OR combination, each mixin takes the clicks that are its own and returns NIL for the rest.
(defmethod (sheet :mouse-click) (ignore ignore ignore)
  nil)

;;; Likewise, the edges of any mouse-sensitive item at a point from the outside corner.
(defmethod (sheet :sensitive-item-edges) (ignore ignore)
  nil)

(defmethod (essential-mouse :mouse-wheel) (lines)
  (cond ((operation-handled-p self :scroll-to)
         (when (sheet-can-get-lock self)
           (send self :scroll-to lines :relative)
           (send self :new-scroll-position)))
        (superior (send superior :mouse-wheel lines))))

(defmethod (essential-mouse :who-line-documentation-string) ()
  (let ((window (window-under-mouse :mouse-select :active)))
    (if (and window (not (send window :self-or-substitute-selected-p)) (sheet-selectable-p window))
        "L: Select this window.  R: System menu."
        "R: System menu.")))

(defun mouse-select (window)
  "Selects WINDOW as a click does. Safe in the mouse process."
  (if (eq current-process mouse-process)
      (process-run-function '(:name "Mouse Select" :priority 20) window :mouse-select)
      (send window :mouse-select)))

(defun mouse-call-system-menu (&optional (superior mouse-sheet))
  "Puts up the System menu. Safe in the mouse process."
  (if *system-menu-function*
      (process-run-function "System Menu" *system-menu-function* superior)
      (beep nil superior)))

;;; Clicks as input

(defun mouse-click-as-input (window click)
  "Selects WINDOW if CLICK is a single left one, and returns CLICK with the shift keys that were down for it."
  (when (and (= click #\mouse-l-1) (not (send window :self-or-substitute-selected-p)))
    (mouse-select window))
  (logior click (%click-shifts)))

(defflavor kbd-mouse-buttons-mixin () ()
  (:required-flavors essential-mouse)
  (:documentation "Puts each click in the window's input buffer as a character."))

(defmethod (kbd-mouse-buttons-mixin :mouse-click) (click ignore ignore)
  (send self :force-kbd-input (mouse-click-as-input self click))
  t)

(defflavor list-mouse-buttons-mixin () ()
  (:required-flavors essential-mouse)
  (:documentation "Puts each click in the window's input buffer as a blip (:MOUSE-BUTTON character window x y)."))

(defmethod (list-mouse-buttons-mixin :mouse-click) (click x y)
  (send self :force-kbd-input (list :mouse-button (mouse-click-as-input self click) self x y))
  t)
