;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The window that shows variables and their values, one to a line.

(defconst *most-variable-lines* 25 "A choose-variable-values window scrolls rather than grow beyond this.")

(defflavor basic-choose-variable-values
        ((function nil)
         (stack-group nil)                      ;Where the variables are bound.
         (extra-width 0)                        ;Room to leave for typing a longer value.
         (complaint nil))                       ;(item . text), when that item's last input was refused.
        (menu-execute-mixin mouse-sensitive-text-scroll-window-without-click)
  (:required-flavors stream-mixin)
  (:settable-instance-variables function stack-group extra-width)
  (:init-keywords :variables :name-font :value-font :string-font :unselected-choice-font :selected-choice-font)
  (:default-init-plist :blinker-p t :blinker-deselected-visibility nil :vsp 3)
  (:documentation "Shows variables. A click on a value gives the blip (:VARIABLE-CHOICE window item value line)."))

(defconst *variable-fonts* '((:name-font :default) (:value-font :default) (:string-font :default)
                             (:unselected-choice-font fonts:hl12) (:selected-choice-font fonts:hl12b))
  "The init options that make up the font map of a choose-variable-values window, with their defaults.")

(defun variable-font (window role)
  (aref (send window :font-map) (position role *variable-fonts* :key #'car)))

(defmethod (basic-choose-variable-values :before :init) (init-plist)
  (setq items (item-array (get init-plist :variables))
        font-map (loop for (role default) in *variable-fonts* collect (or (get init-plist role) default))))

(defmethod (basic-choose-variable-values :after :init) (ignore)
  (send self :show-cursor nil))

(defmethod (basic-choose-variable-values :show-cursor) (visible-p)
  (let ((blinker (sheet-following-blinker self)))
    (when blinker
      (send blinker :set-visibility (and visible-p :blink)))))

(defmethod (basic-choose-variable-values :decode-variable-type) (type-and-arguments)
  (decode-variable-type type-and-arguments))

(defmethod (basic-choose-variable-values :variable-value) (variable)
  (cond ((not (symbolp variable))
         (if (location-boundp variable) (values (contents variable) t) (values nil nil)))
        ((and stack-group (neq stack-group current-stack-group)) (symeval-in-stack-group variable stack-group))
        ((boundp variable) (values (symeval variable) t))
        (t (values nil nil))))

(defmethod (basic-choose-variable-values :variable-item-number) (variable)
  (position-if #'(lambda (item) (and (not (stringp item)) (eq (parse-variable-item item) variable))) items))

;;; Display

(defconst *variable-printing-controls* '(*print-base* *nopoint *print-level* *print-length* *package* *readtable*))

;; What a click on a piece of a line means. CHOICE is the element of the type's choices, if it has any.
(defstruct (variable-spot :conc-name (:alterant nil) (:constructor make-variable-spot (item value choice)))
  item value choice)

(defmethod (basic-choose-variable-values :printed-value) (printer value)
  (progv *variable-printing-controls*
         (loop for control in *variable-printing-controls* collect (send self :variable-value control))
    (with-output-to-string (stream)
      (funcall printer value stream))))

(defmethod (basic-choose-variable-values :value-pieces) (item)
  (multiple-value-bind (variable ignore type) (parse-variable-item item)
    (multiple-value-bind (printer ignore choices to-print to-store) (send self :decode-variable-type type)
      (multiple-value-bind (value bound-p) (send self :variable-value variable)
        (when (and (eq printer 'print-yes-or-no) value)
          (setq value t))
        (if (null choices)
            `((,(if bound-p (send self :printed-value printer value) "unbound")
               :value-font ,(make-variable-spot item value value)))
          (loop for choice in choices
                as stored = (if to-store (funcall to-store choice) choice)
                unless (eq choice (car choices)) collect '("   " :unselected-choice-font)
                collect (list (send self :printed-value printer (if to-print (funcall to-print choice) choice))
                              (if (and bound-p (equal stored value)) :selected-choice-font :unselected-choice-font)
                              (make-variable-spot item stored choice))))))))

(defun variable-name-text (item)
  (let ((name (nth-value 1 (parse-variable-item item))))
    (cond ((null name) "")
          ((string-search-char #/: name (max 0 (1- (string-length name)))) (string-append name " "))
          (t (string-append name ": ")))))

;; A line is a list of pieces, each (text font-role spot).
(defmethod (basic-choose-variable-values :line-pieces) (item)
  (if (stringp item)
      `((,item :string-font))
    `((,(variable-name-text item) :name-font)
      ,@(send self :value-pieces item)
      ,@(and (eq item (car complaint)) `((,(string-append "   " (cdr complaint)) :selected-choice-font))))))

(defmethod (basic-choose-variable-values :print-item) (item ignore ignore)
  (loop for (text role spot) in (send self :line-pieces item)
        do (send self :set-current-font (variable-font self role))
           (if spot
               (send self :item :variable-choice spot "~A" (if (equal text "") "      " text))
             (send self :string-out text))))

(defmethod (basic-choose-variable-values :redisplay-variable) (variable)
  (loop for line below (sheet-number-of-inside-lines)
        for index from top-item below (send self :number-of-items)
        as item = (send self :item-of-number index)
        when (and (not (stringp item)) (eq (parse-variable-item item) variable))
          do (send self :redisplay line (1+ line))))

(defmethod (basic-choose-variable-values :line-width) (item extra-space)
  (let ((pieces (send self :line-pieces item)))
    (+ (loop for (text role) in pieces sum (text-width self text (variable-font self role)))
       (cond ((neq (second (car (last pieces))) :value-font) 0)
             ((stringp extra-space) (text-width self extra-space (variable-font self :value-font)))
             (t (* (or extra-space 0) char-width))))))

;;; The mouse

(defmethod (basic-choose-variable-values :spot-at) (x y)
  (typeout-item-datum (send self :mouse-sensitive-item x y)))

(defmethod (basic-choose-variable-values :mouse-click) (ignore x y)
  (let ((spot (send self :spot-at x y)))
    (when spot
      (send self :force-kbd-input (list :variable-choice self (variable-spot-item spot) (variable-spot-value spot)
                                        (send self :line-at y)))
      t)))

(defmethod (basic-choose-variable-values :who-line-documentation-string) ()
  (let ((spot (multiple-value-call self :spot-at (mouse-position-in self))))
    (when spot
      (multiple-value-bind (ignore ignore choices ignore ignore documentation)
          (send self :decode-variable-type (nth-value 2 (parse-variable-item (variable-spot-item spot))))
        (or (if (or (null documentation) (stringp documentation))
                documentation
              (funcall documentation (variable-spot-choice spot)))
            (if choices "Click to choose this value." "Click, then type a new value."))))))

;;; The whole window

(defflavor choose-variable-values-window ()
           (basic-choose-variable-values borders-mixin top-box-label-mixin scroll-stuff-on-off-mixin
            margin-choice-mixin window)
  (:default-init-plist :margin-choices '("Done") :label "Choose Variable Values" :border-margin-width 2)
  (:documentation "A choose-variable-values window with a label, choice boxes and scrolling."))

(defun variable-choice-box (choice)
  "A choice box from CHOICE: a box already, a label, or a label with a form. The form is the box's sixth element."
  (cond ((atom choice) (list choice nil 'report-choice-box nil nil nil))
        ((and (= (length choice) 5) (symbolp (second choice)) (functionp (third choice))) (copylist choice))
        ((and (= (length choice) 6) (memq (second choice) '(nil t))) (copylist choice))
        (t (list (car choice) nil 'report-choice-box nil nil
                 (if (and (null (cddr choice)) (not (and (symbolp (cadr choice)) (fboundp (cadr choice)))))
                     (cadr choice)
                   (cdr choice))))))

(defun report-choice-box (box ignore ignore)
  (send self :force-kbd-input (list :choice-box self box)))

(defmethod (choose-variable-values-window :before :init) (ignore)
  (setq margin-choices (mapcar #'variable-choice-box margin-choices)))

(defmethod (choose-variable-values-window :after :init) (init-plist)
  (send self :fit-variables
        (and (not (init-plist-width-p init-plist)) (send self :appropriate-width 10))
        (not (init-plist-height-p init-plist))))

(defmethod (choose-variable-values-window :adjustable-size-p) ()
  (not exposed-p))

(defmethod (choose-variable-values-window :appropriate-width) (&optional extra-space)
  (min (largest-inside-size self)
       (+ 4 (max (send self :margin-choices-width)
                 (or (send self :label-size) 0)
                 (or (loop for item being the array-elements of items
                           maximize (send self :line-width item extra-space))
                     0)))))

(defmethod (choose-variable-values-window :fit-variables) (inside-width set-height-p)
  (let ((inside-width (or inside-width (sheet-inside-width)))
        (inside-height (if set-height-p
                           (* line-height (max 1 (min (send self :number-of-items) *most-variable-lines*)))
                         (sheet-inside-height))))
    ;; Scrolling regions may come or go with the first change, and they take room.
    (loop repeat 2
          do (set-inside-size-within-superior self inside-width inside-height)
             (send self :decide-if-scrolling-necessary))))

(defmethod (choose-variable-values-window :set-variables) (variables &optional dont-set-height)
  (setq items (item-array (remq nil variables))
        top-item (max 0 (min top-item (- (length items) (max *most-variable-lines* (sheet-number-of-inside-lines)))))
        complaint nil)
  (unless dont-set-height
    (send self :fit-variables (max (sheet-inside-width) (send self :appropriate-width extra-width)) t))
  (send self :items-changed 0))

(defmethod (choose-variable-values-window :setup) (variables new-label new-function choices)
  (setq function new-function stack-group current-stack-group items (make-item-array 0) top-item 0)
  (send self :set-label new-label)
  (send self :set-margin-choices (mapcar #'variable-choice-box choices))
  (send self :set-variables variables t)
  (when (send self :adjustable-size-p)
    (send self :fit-variables (send self :appropriate-width extra-width) t)))

(defflavor choose-variable-values-pane () (choose-variable-values-window)
  (:documentation "A choose-variable-values window whose size is up to its frame."))

(defmethod (choose-variable-values-pane :adjustable-size-p) ()
  nil)

(defmethod (choose-variable-values-pane :fit-variables) (ignore ignore)
  (send self :decide-if-scrolling-necessary))

(defflavor temporary-choose-variable-values-window ((owner nil))
           (temporary-window-mixin choose-variable-values-window)
  :settable-instance-variables
  (:default-init-plist :deexposed-typeout-action '(:come-back))
  (:documentation "A choose-variable-values window that pops up over OWNER, the window that was selected."))

(defmethod (temporary-choose-variable-values-window :come-back) ()
  "After the user has gone elsewhere, pops up again as soon as the owner is selected."
  (process-wait "Choose" #'(lambda () (or (null owner) (eq owner selected-window) (not (sheet-on-screen-p owner)))))
  (multiple-value-call self :set-position (multiple-value-call #'sheet-nearest-position self (send self :position)))
  (send self :select))

(defmethod (temporary-choose-variable-values-window :name-for-selection) ()
  nil)

;; Selecting another window takes this one away. The blip tells the process that is reading from it.
(defmethod (temporary-choose-variable-values-window :after :deactivate) ()
  (io-buffer-put io-buffer '(:deactivated) t))

(defwindow-resource temporary-choose-variable-values-window ()
  :make-window (temporary-choose-variable-values-window)
  :initial-copies 0)
