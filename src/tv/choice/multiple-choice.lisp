;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; A table of yes-or-no boxes: a line for each item, and a column for each kind of choice.

;; STATES is an alist of the keywords that this line offers, and whether each is chosen.
(defstruct (choice-line :conc-name (:alterant nil) (:constructor make-choice-line (item name states)))
  item name states)

(defvar default-finishing-choices '(("Do It" nil multiple-choice-done nil nil)
                                    ("Abort" nil multiple-choice-abort nil nil))
  "The margin choices of TV:MULTIPLE-CHOOSE.")

(defflavor basic-multiple-choice ((item-name "") (choice-types nil) (choice-value nil) (choice-columns nil))
           (mouse-sensitive-text-scroll-window-without-click margin-choice-mixin)
  (:inittable-instance-variables item-name choice-types)
  (:gettable-instance-variables item-name choice-types)
  (:settable-instance-variables choice-value)
  (:init-keywords :item-list)
  (:documentation "Shows a line of choice boxes for each item. CHOICE-COLUMNS holds each (keyword left right)."))

(defun choice-lines (item-list)
  (loop for (item name choices) in item-list
        collect (make-choice-line item (string name)
                                  (loop for choice in choices
                                        collect (if (consp choice)
                                                    (cons (car choice) (cadr choice))
                                                  (cons choice nil))))))

(defmethod (basic-multiple-choice :after :init) (init-plist)
  (when (get init-plist :item-list)
    (send self :setup item-name choice-types (or margin-choices default-finishing-choices)
          (get init-plist :item-list))))

(defmethod (basic-multiple-choice :setup) (new-item-name keyword-alist finishing-choices item-list
                                           &optional maxlines)
  (dolist (type keyword-alist)
    (unless (cddr type)
      (setf (cddr type) (list nil t nil nil))))
  (let* ((lines (choice-lines item-list))
         (name-width (max (string-length new-item-name)
                          (or (loop for line in lines maximize (string-length (choice-line-name line))) 0)))
         (heading (format nil "~VA" name-width new-item-name)))
    (setq item-name new-item-name choice-types keyword-alist items (item-array lines) top-item 0)
    (setq choice-columns (loop for (keyword title) in keyword-alist
                               as left = (* char-width (1+ (string-length heading)))
                               do (setq heading (string-append heading "  " title))
                               collect (list keyword left (* char-width (1+ (string-length heading))))))
    (send self :set-label (list :string heading :font current-font))
    (send self :set-margin-choices (mapcar #'copylist finishing-choices))
    (loop repeat 2
          do (set-inside-size-within-superior
               self
               (max (* char-width (+ 2 (string-length heading))) (send self :margin-choices-width))
               (* line-height (max 1 (min (length lines) (or maxlines 20)))))
             (send self :items-changed 0))))

(defmethod (basic-multiple-choice :print-item) (line line-number ignore)
  (send self :string-out (choice-line-name line))
  (loop with origin = (if (typep self 'label-mixin) (label-left (send self :label)) left-margin-size)
        for (keyword left right) in choice-columns
        as state = (assq keyword (choice-line-states line))
        when state
          do (draw-choice-box self (+ origin (floor (- (+ left right) *choice-box-size*) 2)) (1+ cursor-y) (cdr state))
             (push (list keyword line (+ origin left) cursor-y (+ origin right) (+ cursor-y line-height))
                   (aref displayed-items line-number))))

(defun toggle-choice (line keyword choice-types)
  "Turns KEYWORD on or off in LINE, and sets the choices that this implies."
  (let* ((states (choice-line-states line))
         (on-p (not (cdr (assq keyword states))))
         (implications (or (cddr (assq keyword choice-types)) '(nil t nil nil))))
    (setf (cdr (assq keyword states)) on-p)
    (loop for implied in (if on-p implications (cddr implications))
          for value in '(t nil)
          do (dolist (state states)
               (when (and (neq (car state) keyword) (or (eq implied t) (memq (car state) implied)))
                 (setf (cdr state) value))))))

(defmethod (basic-multiple-choice :mouse-click) (ignore x y)
  (let ((entry (send self :mouse-sensitive-item x y))
        (line-number (send self :line-at y)))
    (when entry
      (toggle-choice (typeout-item-datum entry) (typeout-item-type entry) choice-types)
      (send self :redisplay line-number (1+ line-number)))
    (point-inside-sheet-p self x y)))

(defmethod (basic-multiple-choice :who-line-documentation-string) ()
  (and (multiple-value-call self :mouse-sensitive-item (mouse-position-in self))
       "Any button: turn this choice on or off."))

(defun multiple-choice-done (ignore ignore ignore)
  (send self :set-choice-value
        (or (loop for line being the array-elements of (send self :items)
                  collect (cons (choice-line-item line)
                                (loop for (keyword . on-p) in (choice-line-states line) when on-p collect keyword)))
            :no-items)))

(defun multiple-choice-abort (ignore ignore ignore)
  (send self :set-choice-value :abort))

(defmethod (basic-multiple-choice :choose) (&optional near-mode)
  (let ((status (send self :status)))
    (setq choice-value nil)
    (unwind-protect
        (progn (send self :expose-near (or near-mode '(:mouse)))
               (process-wait "Choose" #'(lambda () (or choice-value (not (sheet-active-p self))))))
      (send self :set-status status)))
  (cond ((consp choice-value) choice-value)
        ((eq choice-value :no-items) nil)
        (t (values nil (or choice-value :abort)))))

(defflavor multiple-choice ()
           (borders-mixin top-box-label-mixin basic-multiple-choice scroll-stuff-on-off-mixin window)
  (:default-init-plist :border-margin-width 2 :vsp 3)
  (:documentation "A multiple-choice window, with the column headings as its label."))

(defmethod (multiple-choice :adjustable-size-p) ()
  (not exposed-p))

(defflavor temporary-multiple-choice-window () (temporary-window-mixin multiple-choice)
  (:documentation "A multiple-choice window that pops up."))

(defwindow-resource temporary-multiple-choice-window ()
  :make-window (temporary-multiple-choice-window)
  :initial-copies 0)

(defun multiple-choose (item-name item-list keyword-alist &optional near-mode maxlines)
  "Pops up a table of choice boxes. Returns a list of (item chosen-keyword...), or NIL and :ABORT.
ITEM-LIST holds (item name choices), each choice being a keyword or (keyword chosen-p).
KEYWORD-ALIST holds (keyword heading on-positive on-negative off-positive off-negative)."
  (using-resource (window temporary-multiple-choice-window (near-mode-superior near-mode))
    (send window :setup item-name keyword-alist default-finishing-choices item-list maxlines)
    (send window :choose near-mode)))
