;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Frames that size their panes from a description, again whenever their own size changes.

(defvar **constraint-node** nil "In an :EVAL constraint, the name of the part being sized.")
(defvar **constraint-remaining-width** nil "In an :EVAL constraint, the width not yet given out.")
(defvar **constraint-remaining-height** nil "In an :EVAL constraint, the height not yet given out.")
(defvar **constraint-total-width** nil "In an :EVAL constraint, the width that the whole group shares.")
(defvar **constraint-total-height** nil "In an :EVAL constraint, the height that the whole group shares.")
(defvar **constraint-stacking** nil "In an :EVAL constraint, :VERTICAL or :HORIZONTAL.")

(defflavor basic-constraint-frame
        ((panes nil)                            ;Each (name flavor option...).
         (constraints nil)                      ;Each (configuration-name . description).
         (configuration nil)
         (named-panes nil)                      ;Each (name . window).
         (blanks nil))                          ;Each (name pattern left top right bottom).
        ()
  (:required-flavors basic-frame)
  (:inittable-instance-variables panes constraints configuration)
  (:gettable-instance-variables panes constraints configuration)
  (:init-keywords :selected-pane)
  (:documentation "Makes the windows that :PANES lists, and lays them out as :CONSTRAINTS says."))

(defmethod (basic-constraint-frame :after :init) (init-plist)
  (unless (and panes constraints)
    (ferror nil "A constraint frame needs both :PANES and :CONSTRAINTS."))
  (loop for (nil . description) in constraints
        do (check-configuration description (mapcar #'car panes)))
  (arranging-panes
    (dolist (pane panes)
      (setq named-panes (append named-panes (list (cons (car pane) (lexpr-send self :create-pane pane)))))))
  (send self :set-configuration (or configuration (caar constraints)))
  (let ((selected (get init-plist :selected-pane)))
    (when selected
      (send self :set-selection-substitute
            (or (send self :get-pane selected)
                (ferror nil "The selected pane, ~S, is not one of this frame's panes." selected))))))

(defmethod (basic-constraint-frame :create-pane) (ignore flavor &rest options)
  (apply #'make-instance flavor :superior self options))

;;; Panes

(defmethod (basic-constraint-frame :get-pane) (pane-name)
  (cdr (assq pane-name named-panes)))

(defmethod (basic-constraint-frame :pane-name) (pane)
  (car (rassq pane named-panes)))

(defmethod (basic-constraint-frame :pane-p) (pane)
  (not (null (rassq pane named-panes))))

(defmethod (basic-constraint-frame :send-pane) (pane-name operation &rest arguments)
  (lexpr-send (or (send self :get-pane pane-name) (ferror nil "~S has no pane named ~S." self pane-name))
              operation arguments))

(defmethod (basic-constraint-frame :send-all-panes) (operation &rest arguments)
  (loop for (nil . pane) in named-panes
        do (lexpr-send pane operation arguments)))

(defmethod (basic-constraint-frame :send-all-exposed-panes) (operation &rest arguments)
  (loop for (nil . pane) in named-panes
        when (memq pane exposed-inferiors)
          do (lexpr-send pane operation arguments)))

(defmethod (basic-constraint-frame :before :kill) ()
  (arranging-panes
    (loop for (nil . pane) in named-panes
          unless (memq pane inferiors)
            do (send pane :kill))))

(defun selectable-pane-p (pane)
  (or (typep pane 'select-mixin)
      (some (sheet-exposed-inferiors pane) #'selectable-pane-p)))

(defmethod (basic-constraint-frame :first-selectable-pane) ()
  (loop for (nil . pane) in named-panes
        when (and (memq pane exposed-inferiors) (selectable-pane-p pane))
          return pane))

(defmethod (basic-constraint-frame :before :select) (&rest ignore)
  (unless (or selection-substitute (typep self 'select-mixin))
    (setq selection-substitute (send self :first-selectable-pane))))

;;; Configurations

(defmethod (basic-constraint-frame :get-configuration) (configuration-name)
  (cdr (or (assq configuration-name constraints)
           (ferror nil "~S has no configuration named ~S." self configuration-name))))

(defmethod (basic-constraint-frame :set-configuration) (configuration-name)
  (send self :get-configuration configuration-name)
  (setq configuration configuration-name)
  (send self :lay-out-panes))

;; A description is its own parsed form, so the third argument makes no difference.
(defmethod (basic-constraint-frame :redefine-configuration) (configuration-name description &optional ignore)
  (check-configuration description (mapcar #'car named-panes))
  (setq constraints (append (remq (assq configuration-name constraints) constraints)
                            (list (cons configuration-name description))))
  (when (eq configuration-name configuration)
    (send self :lay-out-panes)))

(defmethod (basic-constraint-frame :after :change-of-size-or-margins) (&rest ignore)
  (when (and named-panes (not recursion))
    (send self :lay-out-panes)))

;; Sizes in lines and characters depend on the fonts, even those of panes that are out of sight.
(defmethod (basic-constraint-frame :after :change-of-default-font) (old-font new-font)
  (loop for (nil . pane) in named-panes
        unless (memq pane inferiors)
          do (send pane :change-of-default-font old-font new-font))
  (send self :lay-out-panes))

;; A pane too small for its own margins is left out until the frame has room for it.
(defun place-panes (placements)
  "Exposes each pane at the edges that the alist PLACEMENTS gives it, and deactivates those that have none."
  (loop for (pane . edges) in placements
        when (and (sheet-exposable-p pane) (not (equal edges (sheet-rectangle pane))))
          do (send pane :deexpose))
  (loop for (pane . edges) in placements
        do (cond ((and edges (lexpr-send pane :set-edges (append edges '(:verify))))
                  (lexpr-send pane :set-edges edges)
                  (unless (sheet-exposable-p pane)
                    (send pane :expose)))
                 ((sheet-active-p pane) (send pane :deactivate)))))

(defmethod (basic-constraint-frame :lay-out-panes) ()
  (let ((parts (solve-configuration self (send self :get-configuration configuration) (mapcar #'car named-panes)
                                    (sheet-inside-left) (sheet-inside-top) (sheet-inside-right) (sheet-inside-bottom)))
        (selected-p (send self :self-or-substitute-selected-p))
        (old-substitute selection-substitute))
    (delaying-screen-management
      (arranging-panes
        (setq blanks (subset #'second parts))
        (place-panes (loop for (pane-name . pane) in named-panes
                           as (nil pattern . edges) = (assq pane-name parts)
                           collect (cons pane (and (not pattern) edges)))))
      (setq selection-substitute
            (if (and (send self :pane-p old-substitute) (not (memq old-substitute exposed-inferiors)))
                (send self :first-selectable-pane)
              old-substitute))
      (when (and selected-p selection-substitute (not (send self :self-or-substitute-selected-p)))
        (send self :select nil)))
    (send self :draw-blanks)))

;;; The solver's questions

(defmethod (basic-constraint-frame :constraint-unit) (pane-name unit stacking)
  (let ((pane (send self :get-pane pane-name)))
    (multiple-value-bind (left top right bottom) (send pane :margins)
      (values (if (eq unit :lines) (sheet-line-height pane) (sheet-char-width pane))
              (if (eq stacking :vertical) (+ top bottom) (+ left right))))))

(defmethod (basic-constraint-frame :constraint-size) (part-name constraint &rest room)
  (let ((arguments (cdr constraint)))
    (selectq (car constraint)
      (:ask (lexpr-send self :send-pane part-name (car arguments) (append room (cdr arguments))))
      (:ask-window (lexpr-send self :send-pane (car arguments) (cadr arguments) (append room (cddr arguments))))
      (:funcall (apply (car arguments) part-name (append room (cdr arguments))))
      (:eval (progv '(**constraint-node** **constraint-remaining-width** **constraint-remaining-height**
                      **constraint-total-width** **constraint-total-height** **constraint-stacking**)
                    (cons part-name room)
               (eval (car arguments)))))))

;;; Blank parts

(defun draw-blank (frame part-name pattern left top right bottom)
  (let ((width (- right left))
        (height (- bottom top))
        (array (sheet-screen-array frame)))
    (prepare-sheet (frame)
      (%draw-rectangle width height left top (if (eq pattern :black) alu-ior alu-andca) frame)
      (cond ((memq pattern '(:white :black)))
            ((arrayp pattern) (bitblt alu-seta width height pattern 0 0 array left top))
            ((consp pattern) (apply (car pattern) part-name left top width height array (cdr pattern)))
            (t (funcall pattern part-name left top width height array))))))

(defmethod (basic-constraint-frame :draw-blanks) ()
  (when blanks
    (sheet-force-access (self)
      (dolist (blank blanks)
        (apply #'draw-blank self blank)))))

(defmethod (basic-constraint-frame :after :refresh) (&rest ignore)
  (send self :draw-blanks))

(defmethod (basic-constraint-frame :after :screen-manage) (&rest ignore)
  (send self :draw-blanks))

;;; Ready-made frames

(defflavor constraint-frame () (basic-constraint-frame frame-forwarding-mixin basic-frame)
  (:documentation "A frame, without borders or a label, whose panes are laid out by constraints."))

(defflavor bordered-constraint-frame () (basic-constraint-frame frame-forwarding-mixin borders-mixin basic-frame)
  (:default-init-plist :border-margin-width 0)
  (:documentation "A constraint frame with a border around it."))

(defflavor shared-io-buffer-frame-mixin () (stream-mixin)
  (:required-flavors basic-constraint-frame)
  (:documentation "Gives the frame's input buffer to each pane that can take one."))

(defmethod (shared-io-buffer-frame-mixin :create-pane) (ignore flavor &rest options)
  (apply #'make-instance flavor :superior self
         (if (flavor-allows-init-keyword-p flavor :io-buffer)
             (append options (list :io-buffer io-buffer))
           options)))

(defflavor constraint-frame-with-shared-io-buffer () (shared-io-buffer-frame-mixin constraint-frame)
  (:documentation "A constraint frame that has one input buffer for itself and its panes."))

(defflavor bordered-constraint-frame-with-shared-io-buffer () (shared-io-buffer-frame-mixin bordered-constraint-frame)
  (:documentation "A bordered constraint frame that has one input buffer for itself and its panes."))
