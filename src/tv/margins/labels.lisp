;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Labels.

(defstruct (label (:type :list) :conc-name)
  "A window's label. Its edges count from the window's outside corner."
  left top right bottom font string (vsp 2) centered)

(defflavor label-mixin ((label t) (label-position nil) (label-font-specifier :label)) ()
  (:required-flavors essential-window)
  (:inittable-instance-variables label)
  (:gettable-instance-variables label)
  (:documentation "Shows a string, by default the window's name, in the bottom or top margin."))

(defmethod (label-mixin :default-label-options) ()
  '(:bottom))

(defun label-options (spec)
  "A label's specification, other than NIL, as a list of keywords and their arguments."
  (cond ((eq spec t) nil)
        ((memq spec '(:top :bottom :centered)) (list spec))
        ((typep spec 'font) (list :font spec))
        ((or (stringp spec) (symbolp spec)) (list :string spec))
        ((consp spec) spec)
        (t (ferror nil "~S is not a label: that is T, NIL, :TOP, :BOTTOM, a string, a font or a list." spec))))

;;; What SPEC does not mention stays as it was.
(defmethod (label-mixin :install-label) (spec)
  (if (null spec)
      (setq label nil)
      (let ((new (if label (copylist label) (make-label)))
            (options (append (and (null label) (send self :default-label-options)) (label-options spec)))
            (position label-position)
            (font-specifier label-font-specifier))
        (loop while options
              do (let ((option (pop options)))
                   (selectq option
                     ((:top :bottom) (setq position option))
                     (:centered (setf (label-centered new) t))
                     (:string (setf (label-string new) (let ((string (pop options))) (and string (string string)))))
                     (:font (setq font-specifier (or (pop options) :label)))
                     (:vsp (setf (label-vsp new) (pop options)))
                     (otherwise (ferror nil "~S is not an option of a label." option)))))
        (setf (label-font new) (sheet-parse-font (or superior mouse-sheet) font-specifier))
        (setq label new
              label-position position
              label-font-specifier font-specifier))))

(defmethod (label-mixin :before :init) (ignore)
  (send self :install-label (shiftf label nil)))

(defmethod (label-mixin :label-string) ()
  (and label (label-string label)))

(defun label-line-height (label)
  "The distance from one line of LABEL to the next."
  (+ (font-char-height (label-font label)) (label-vsp label)))

(defmethod (label-mixin :label-size) ()
  (if label
      (values (nth-value 2 (sheet-string-length self (label-string label) 0 nil nil (label-font label)))
              (- (* (string-line-count (label-string label)) (label-line-height label)) (label-vsp label)))
      (values 0 0)))

;;; The space between the label and whatever is inside it.
(defmethod (label-mixin :label-gap) ()
  1)

(defmethod (label-mixin :compute-margins) (left top right bottom)
  (when label
    (setf (label-string label) (or (label-string label) (string name)))
    (let* ((text-height (nth-value 1 (send self :label-size)))
           (y (if (eq label-position :top) top (- height bottom text-height))))
      (setf (label-left label) left
            (label-top label) y
            (label-right label) (- width right)
            (label-bottom label) (+ y text-height))
      (if (eq label-position :top)
          (incf top (+ text-height (send self :label-gap)))
          (incf bottom (+ text-height (send self :label-gap))))))
  (values left top right bottom))

(defmethod (label-mixin :after :refresh-margins) ()
  (when label
    (send self :draw-label)))

(defmethod (label-mixin :draw-label) ()
  (if (label-centered label)
      (send self :string-out-centered-explicit (label-string label) (label-left label) (label-top label)
            (label-right label) (label-bottom label) (label-font label) char-aluf 0 nil (label-line-height label))
      (send self :string-out-explicit (label-string label) (label-left label) (label-top label)
            (label-right label) (label-bottom label) (label-font label) char-aluf 0 nil (label-line-height label))))

(defmethod (label-mixin :set-label) (spec)
  (send self :install-label spec)
  (sheet-margins-changed self))

(defmethod (label-mixin :after :change-of-default-font) (ignore ignore)
  (when (and label (neq (label-font label) (sheet-parse-font self label-font-specifier)))
    (send self :set-label t)))

(defflavor top-label-mixin () ()
  (:included-flavors label-mixin)
  (:documentation "Puts the label at the top unless its specification says otherwise."))

(defmethod (top-label-mixin :around :default-label-options) (continuation mapping arguments)
  (append (lexpr-funcall-with-mapping-table continuation mapping arguments) '(:top)))

(defflavor centered-label-mixin () ()
  (:included-flavors label-mixin)
  (:documentation "Centers the label."))

(defmethod (centered-label-mixin :around :default-label-options) (continuation mapping arguments)
  (cons :centered (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defflavor box-label-mixin ((label-box-p t)) ()
  (:included-flavors label-mixin)
  :inittable-instance-variables
  (:documentation "Draws a line between the label and the rest of the window."))

(defmethod (box-label-mixin :around :label-gap) (continuation mapping arguments)
  (+ (lexpr-funcall-with-mapping-table continuation mapping arguments) (if label-box-p 2 0)))

(defmethod (box-label-mixin :after :draw-label) ()
  (when label-box-p
    (let ((y (if (eq label-position :top) (1+ (label-bottom label)) (- (label-top label) 2)))
          (overhang (or (send-if-handles self :border-margin-width) 0)))
      (prepare-sheet (self)
        (fill-rectangle (list (- (label-left label) overhang) y (+ (label-right label) overhang) (1+ y))
                        char-aluf self)))))

(defflavor top-box-label-mixin () (top-label-mixin box-label-mixin)
  (:documentation "A boxed label at the top."))

(defflavor bottom-box-label-mixin () (box-label-mixin)
  (:documentation "A boxed label at the bottom."))

(defflavor delayed-redisplay-label-mixin ((label-needs-updating nil)) ()
  (:included-flavors label-mixin)
  (:documentation "Lets a program change the label often and show only the last change."))

(defmethod (delayed-redisplay-label-mixin :delayed-set-label) (spec)
  (setq label-needs-updating (list spec)))

(defmethod (delayed-redisplay-label-mixin :update-label) ()
  (when label-needs-updating
    (send self :set-label (first (shiftf label-needs-updating nil)))))
