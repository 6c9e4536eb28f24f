;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Panes that show Lisp objects for the mouse to pick, and reading a value that is either typed or picked.
;;; The window debugger is made of these too.

(defflavor object-pane ((item-documentation "L: Pick this object."))
        (borders-mixin top-label-mixin basic-scroll-bar mouse-sensitive-text-scroll-window stream-mixin minimum-window)
  (:settable-instance-variables item-documentation)
  (:default-init-plist :label nil :scroll-bar-always-displayed t :vsp 1)
  (:documentation "A pane whose lines are strings and slots. A click gives a blip of type :VALUE or :SLOT."))

(defmethod (object-pane :print-item) (line ignore ignore)
  (if (stringp line)
      (send self :string-out line)
    (send self :item1 line :slot 'print-inspect-slot)))

(defconst slot-value-column 24
  "Where the value of a slot starts, unless its name is too long or its pane is narrow.")

(defun print-inspect-slot (slot window)
  "Prints the name and the contents of SLOT."
  (let ((name (inspect-slot-name slot)))
    (if (consp name)
        (print-item-concisely (first name) window)
      (send window :string-out name)))
  (send window :string-out ": ")
  (format window "~V@T" (max 0 (- (min slot-value-column (floor (send window :size-in-characters) 3))
                                  (send window :read-cursorpos :character))))
  (multiple-value-bind (value bound-p) (condition-case () (funcall (inspect-slot-reader slot))
                                         (error nil))
    (if bound-p
        (print-item-concisely value window)
      (send window :string-out "unbound"))))

(defmethod (object-pane :set-title) (string)
  (let ((title (substitute #\space #\return string)))
    (unless (equal title (send self :label-string))
      (send self :set-label (list :string title :font 'fonts:cptfontb)))))

(defmethod (object-pane :around :scroll-bar-rectangle) (continuation mapping arguments)
  (and (send self :scroll-bar-p) (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (object-pane :around :who-line-documentation-string) (continuation mapping arguments)
  (if (multiple-value-call self :mouse-sensitive-item (mouse-position-in self))
      item-documentation
    (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defflavor tool-frame ()
        (alias-for-inferiors-mixin inferiors-not-in-select-menu-mixin full-screen-hack-mixin
         bordered-constraint-frame-with-shared-io-buffer)
  (:default-init-plist :save-bits t)
  (:documentation "A frame that the user selects as a whole, and whose panes give their input to one program."))

(defmethod (tool-frame :name-for-selection) ()
  name)

(defmethod (tool-frame :set-sensitivity) (types documentation)
  (loop for (nil . pane) in named-panes
        when (typep pane 'object-pane)
          do (send pane :set-sensitive-item-types types)
             (send pane :set-item-documentation documentation)))

;;; A click on a frame that shares the screen brings the keyboard along.
(defmethod (tool-frame :take-keyboard) ()
  (when (and (sheet-visible-p self) (not (send self :self-or-substitute-selected-p)))
    (send self :mouse-select)))

(defun read-form-or-click (&optional command-key-p)
  "Reads *STANDARD-INPUT*. Returns a typed form and :FORM, a blip and :BLIP, or a key and :KEY.
The keys are those that satisfy COMMAND-KEY-P and come before any form has been begun."
  (do-forever
    (let ((input (and (not (send *standard-input* :saved-input)) (send *standard-input* :any-tyi))))
      (cond ((consp input) (return (values input :blip)))
            ((and input command-key-p (funcall command-key-p input)) (return (values input :key)))
            ((not (memq input '(#\space #\return #\rubout)))
             (when input
               (send *standard-input* :untyi input))
             (multiple-value-bind (form outcome) (si:read-typed-form '((:full-rubout :rubbed-out) (:preemptable :blip)))
               (unless (eq outcome :rubbed-out)
                 (return (values form (or outcome :form))))))))))

(defun blip-object (blip)
  "The object that BLIP picks, and T; or NIL and NIL if it picks none."
  (selectq (first blip)
    (:value (values (second blip) t))
    (:slot (funcall (inspect-slot-reader (second blip))))
    (:menu (let ((constant (menu-item-modifier (second blip) :constant)))
             (values (first constant) (consp constant))))))

(defun ask-for-object (frame prompt &optional (evaluator #'eval))
  "Returns the object that the user clicks on in FRAME, or what EVALUATOR makes of the form that is typed."
  (format t "~&~A " prompt)
  (send frame :set-sensitivity '(:value :slot) "Any button: Use this object.")
  (do-forever
    (multiple-value-bind (input kind) (read-form-or-click)
      (if (eq kind :form)
          (return (values (funcall evaluator input)))
        (multiple-value-bind (object picked-p) (blip-object input)
          (when picked-p
            (princ (concise-string object))
            (return object)))))))

(defun ask-for-slot (frame prompt)
  "Returns the slot that the user clicks on in FRAME. Anything else cancels the command."
  (format t "~&~A " prompt)
  (send frame :set-sensitivity '(:slot) "Any button: Change this slot.")
  (let ((input (send *standard-input* :any-tyi)))
    (if (and (consp input) (eq (first input) :slot))
        (second input)
      (princ "Cancelled.")
      (signal-condition eh:abort-object))))

(defun modify-slot (frame slot &optional (evaluator #'eval))
  "Asks in FRAME for a new value for SLOT, and stores it."
  (let* ((name (inspect-slot-name slot))
         (title (if (consp name) (concise-string (first name)) name)))
    (unless (inspect-slot-writer slot)
      (ferror nil "~A cannot be changed." title))
    (funcall (inspect-slot-writer slot)
             (ask-for-object frame (format nil "New value for ~A (type a form, or click):" title) evaluator))))

(defmacro with-command-errors-printed ((what) &body body)
  "Runs one command. Abort ends it, and so does an error, whose message is printed. WHAT names the program."
  `(catch-error-restart ((sys:abort) "Return to ~A." ,what)
     (condition-case (condition) (progn ,@body)
       (error (format t "~&>>Error: ~A~%" (eh:report-safely condition))))))
