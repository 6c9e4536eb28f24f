;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The blinker that shows where the mouse is.

(defflavor mouse-character-blinker () (mouse-blinker-mixin character-blinker)
  (:documentation "A character as the mouse cursor. The display draws it, so it never lags and is not in any array."))

(defflavor mouse-rectangular-blinker () (mouse-blinker-mixin rectangular-blinker)
  (:documentation "A solid rectangle that can follow the mouse."))

(defflavor mouse-hollow-rectangular-blinker () (mouse-blinker-mixin hollow-rectangular-blinker)
  (:documentation "A thin outline that can follow the mouse."))

(defflavor mouse-box-blinker () (mouse-blinker-mixin box-blinker)
  (:documentation "A thick outline that can follow the mouse."))

(defflavor mouse-box-stay-inside-blinker () (stay-inside-blinker-mixin mouse-box-blinker)
  (:documentation "A thick outline that follows the mouse as far as it can without leaving the mouse sheet."))

(defun mouse-update-cursor ()
  "Has the display draw the mouse blinker if that is a visible character, and otherwise nothing."
  (if (and (blinker-on-display-p mouse-blinker) (memq (blinker-visibility mouse-blinker) '(t :on :blink)))
      (multiple-value-bind (x y) (send mouse-blinker :offsets)
        (%set-mouse-cursor (send mouse-blinker :font) (send mouse-blinker :character) x y))
      (%set-mouse-cursor)))

(defvar *setting-mouse-blinker-p* nil "True while the mouse blinker is between one complete look and the next.")

(defun mouse-blinker-changed (blinker)
  "Tells the display if it is drawing BLINKER."
  (when (and (eq blinker mouse-blinker) (not *setting-mouse-blinker-p*))
    (mouse-update-cursor)))

(defmethod (mouse-character-blinker :after :set-character) (&rest ignore) (mouse-blinker-changed self))
(defmethod (mouse-character-blinker :after :set-offsets) (&rest ignore) (mouse-blinker-changed self))
(defmethod (mouse-character-blinker :after :set-visibility) (&rest ignore) (mouse-blinker-changed self))

(defun mouse-set-blinker-cursorpos (&rest ignore)
  "Moves the mouse blinker to where the mouse is."
  (let ((blinker mouse-blinker))
    (multiple-value-bind (x y) (send blinker :offsets)
      (send blinker :set-cursorpos
            (- mouse-x x (sheet-inside-left mouse-sheet)) (- mouse-y y (sheet-inside-top mouse-sheet))))))

(defun mouse-set-blinker-definition (type x-offset y-offset visibility &optional operation &rest arguments)
  "Makes the blinker of TYPE, or TYPE itself if it is a blinker, follow the mouse. Sends it any OPERATION."
  (let ((blinker (if (symbolp type) (mouse-get-blinker type mouse-sheet) type))
        (*setting-mouse-blinker-p* t))
    (check-type blinker mouse-blinker-mixin)
    (without-interrupts
      (when (and mouse-blinker (neq blinker mouse-blinker))
        (send mouse-blinker :set-visibility nil)
        (setf (blinker-on-display-p mouse-blinker) nil))
      (open-blinker blinker)
      (setq mouse-blinker blinker)
      (setf (blinker-on-display-p blinker) (typep blinker 'mouse-character-blinker))
      (send blinker :set-sheet mouse-sheet)
      (when (and x-offset y-offset)
        (send blinker :set-offsets x-offset y-offset))
      (when operation
        (lexpr-send blinker operation arguments))
      (mouse-set-blinker-cursorpos)
      (send blinker :set-visibility visibility)
      (mouse-update-cursor))
    blinker))

(defun mouse-set-blinker (blinker &optional x-offset y-offset)
  "Makes BLINKER, or the blinker of that type, follow the mouse."
  (mouse-set-blinker-definition blinker x-offset y-offset t))

(defconst mouse-glyphs (%mouse-glyphs) "A list of (name code hot-x hot-y) for the characters of FONTS:MOUSE.")

(defun mouse-use-glyph (name)
  "Makes the mouse cursor the shape called NAME in MOUSE-GLYPHS."
  (let ((glyph (or (assq name mouse-glyphs) (ferror nil "The mouse font has no shape called ~S." name))))
    (mouse-set-blinker-definition :character-blinker (third glyph) (fourth glyph) t
                                  :set-character (second glyph) 'fonts:mouse)))

(defun mouse-standard-blinker (&optional (window (window-owning-mouse)))
  "Gives the mouse the blinker that WINDOW wants."
  (send (if (typep window 'sheet) window (sheet-get-screen mouse-sheet)) :mouse-standard-blinker))

(defmethod (essential-mouse :mouse-standard-blinker) ()
  (if superior
      (send superior :mouse-standard-blinker)
      (mouse-use-glyph :north-west-arrow)))

;;; Types of mouse blinker. Each screen makes one blinker of a type, when it is first wanted.

(defun mouse-define-blinker-type (type creation-function)
  "Makes TYPE stand for the blinker that CREATION-FUNCTION makes when given a screen."
  (putprop type creation-function 'mouse-blinker-function)
  type)

(defun mouse-get-blinker (type &optional (sheet mouse-sheet))
  "The mouse blinker of TYPE for SHEET's screen."
  (let ((screen (sheet-get-screen sheet)))
    (or (cdr (assq type (send screen :mouse-blinkers)))
        (let ((blinker (funcall (or (get type 'mouse-blinker-function)
                                    (ferror nil "~S is not a type of mouse blinker." type))
                                screen)))
          (send screen :set-mouse-blinkers (acons type blinker (send screen :mouse-blinkers)))
          blinker))))

(defun define-plain-mouse-blinker-type (type flavor &rest options)
  "Makes TYPE stand for a blinker of FLAVOR."
  (mouse-define-blinker-type type #'(lambda (screen) (apply #'make-blinker screen flavor :visibility nil options))))

(define-plain-mouse-blinker-type :character-blinker 'mouse-character-blinker :font 'fonts:mouse :character 6)
(define-plain-mouse-blinker-type :rectangle-blinker 'mouse-rectangular-blinker)
(define-plain-mouse-blinker-type :box-blinker 'mouse-box-blinker)
(define-plain-mouse-blinker-type :box-stay-inside-blinker 'mouse-box-stay-inside-blinker)
