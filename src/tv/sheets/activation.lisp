;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Joining and leaving a superior's inferiors.

(defmethod (essential-activate :around :activate) (continuation mapping arguments &rest ignore)
  (delaying-screen-management
    (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (essential-activate :activate) ()
  (sheet-catch-up-on-fonts self)
  (when (without-interrupts
          (unless (sheet-active-p self)
            (setf (sheet-inferiors superior) (append (sheet-inferiors superior) (list self)))))
    (sheet-layout-changed superior)
    (map-over-sheet #'offer-window-for-selection self)))

(defmethod (essential-activate :around :deactivate) (continuation mapping arguments &rest ignore)
  (delaying-screen-management
    (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (essential-activate :deactivate) ()
  (when (sheet-active-p self)
    (lock-sheet (self)
      (when (sheet-exposable-p self)
        (send-unasked self :deexpose))
      (without-interrupts
        (setf (sheet-inferiors superior) (remq self (sheet-inferiors superior)))
        (setq shown-parts nil))
      (map-over-sheet #'forget-previous-window self)
      (sheet-layout-changed superior))))

(defmethod (essential-activate :set-superior) (new-superior)
  (check-type new-superior sheet)
  (when (sheet-me-or-my-kid-p new-superior self)
    (ferror nil "~S cannot be put inside itself." self))
  (unless (eq new-superior superior)
    (delaying-screen-management
      (let ((status (send self :status)))
        (send self :deactivate)
        (setq superior new-superior
              fills-screen-p nil)
        (map-over-sheet #'sheet-suit-bit-array self)
        (send self :set-status (if (or (eq status :deactivated) (sheet-fits-p self)) status :deexposed))))))

(defmethod (essential-activate :around :bury) (continuation mapping arguments &rest ignore)
  (when (sheet-may-p self :inferior-bury)
    (delaying-screen-management
      (lexpr-funcall-with-mapping-table continuation mapping arguments))))

(defmethod (essential-activate :bury) ()
  (when (sheet-exposable-p self)
    (send-unasked self :deexpose))
  (when (without-interrupts
          (when (sheet-active-p self)
            (setf (sheet-inferiors superior) (append (remq self (sheet-inferiors superior)) (list self)))))
    (when (memq self (previous-windows))
      (remember-previous-window self :end))
    (sheet-layout-changed superior)))

(defmethod (sheet :processes) ()
  nil)

(defmethod (essential-activate :around :kill) (continuation mapping arguments &rest ignore)
  (delaying-screen-management
    (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (essential-activate :kill) ()
  (send self :deactivate)
  (send superior :remove-selection-substitute self nil)
  (dolist (inferior inferiors)
    (send inferior :kill))
  (dolist (process (send self :processes))
    ;; A process that kills its own window must first finish doing so.
    (if (eq process current-process)
        (process-run-function '(:name "Kill" :priority -1) process :kill)
        (send process :kill))))

(defmethod (essential-activate :status) ()
  (cond ((eq self selected-window) :selected)
        (exposed-p :exposed)
        ((sheet-exposable-p self) :exposed-in-superior)
        ((sheet-active-p self) :deexposed)
        (t :deactivated)))

(defmethod (essential-activate :set-status) (status)
  (delaying-screen-management
    (when (and (eq self selected-window) (neq status :selected))
      (send self :deselect))
    (ecase status
      (:selected (send self :select))
      ((:exposed :exposed-in-superior) (send self :expose))
      (:deexposed (if (sheet-exposable-p self) (send self :deexpose) (send self :activate)))
      (:deactivated (send self :deactivate)))))
