;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Exposing and deexposing: where a window's pixels are, and which window has which part of its superior.

(defun sheet-redirect (sheet)
  "Points the screen arrays of SHEET and its exposed descendants at where their pixels now belong."
  (when (sheet-superior sheet)
    (setf (sheet-screen-array sheet)
          (if (sheet-exposed-p sheet)
              (setf (sheet-view-array sheet)
                    (%array-within (sheet-screen-array (sheet-superior sheet))
                                   (sheet-x-offset sheet) (sheet-y-offset sheet) (sheet-height sheet)
                                   (sheet-view-array sheet)))
              (sheet-bit-array sheet))))
  (sheet-update-output-hold sheet)
  (dolist (inferior (sheet-exposed-inferiors sheet))
    (when (sheet-exposed-p inferior)
      (sheet-redirect inferior))))

(defun sheet-exposed-rival (window)
  "The most recently exposed of the other windows that have some of WINDOW's place."
  (loop with place = (sheet-rectangle window)
        for sibling in (sheet-exposed-inferiors (sheet-superior window))
        when (and (neq sibling window) (rectangles-overlap-p place (sheet-rectangle sibling)))
          return sibling))

(defun sheet-layout-changed (superior)
  "Tells everyone who cares that SUPERIOR's inferiors have changed."
  (send superior :order-inferiors)
  (sheet-update-output-hold superior)
  (note-blinkers-changed)
  (mouse-wakeup)
  (screen-manage-queue superior))

;;; Temporary windows

(defflavor temporary-window-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Makes a window cover others without deexposing them, and put their pixels back afterwards."))

(defmethod (temporary-window-mixin :before :init) (ignore)
  (setq temporary-bit-array (%make-bit-array 0 0)))

(defun sheet-covered-windows (window)
  "The exposed windows that the temporary WINDOW lies over."
  (let ((covered nil))
    (dolist (sibling (sheet-exposed-inferiors (sheet-superior window)) covered)
      (when (and (neq sibling window) (sheet-exposed-p sibling))
        (map-over-exposed-sheet #'(lambda (sheet)
                                    (when (sheet-overlaps-sheet-p sheet window)
                                      (push sheet covered)))
                                sibling)))))

(defun sheet-cover (window)
  "Saves the pixels under the temporary WINDOW, and locks the windows that they belong to."
  (let ((saved (sheet-make-pixels window)))
    (%transfer-pixels alu-seta (sheet-width window) (sheet-height window) window 0 0 saved 0 0)
    (setf (sheet-temporary-bit-array window) saved))
  (dolist (sheet (sheet-covered-windows window))
    (push window (sheet-covering-windows sheet))
    (sheet-update-lock sheet)))

(defun sheet-uncover (window)
  "Undoes SHEET-COVER."
  (%transfer-pixels alu-seta (sheet-width window) (sheet-height window)
                    (sheet-temporary-bit-array window) 0 0 window 0 0)
  (map-over-sheet #'(lambda (sheet)
                      (when (memq window (sheet-covering-windows sheet))
                        (setf (sheet-covering-windows sheet) (remq window (sheet-covering-windows sheet)))
                        (sheet-update-lock sheet)))
                  (sheet-superior window)))

(defun sheet-dismiss-temporary-inferiors (sheet &optional (predicate #'identity))
  "Deactivates those of SHEET's exposed temporary inferiors that satisfy PREDICATE, and any that cover them."
  (labels ((dismiss (window)
             (dolist (cover (sheet-covering-windows window))
               (when (eq (sheet-superior cover) sheet)
                 (dismiss cover)))
             (when (sheet-exposable-p window)
               (send window :deactivate))))
    (dolist (window (sheet-exposed-inferiors sheet))
      (when (and (sheet-temporary-bit-array window) (funcall predicate window))
        (dismiss window)))))

(defun sheet-dismiss-temporary-windows (sheet)
  "Takes away the temporary windows that would keep SHEET from being exposed and drawn on."
  (let ((superior (sheet-superior sheet)))
    (when superior
      (sheet-dismiss-temporary-windows superior)
      (let ((obstacles (loop for sibling in (cons sheet (sheet-exposed-inferiors superior))
                             when (and (sheet-overlaps-sheet-p sibling sheet)
                                       (or (eq sibling sheet) (null (sheet-temporary-bit-array sheet))))
                               append (sheet-covering-windows sibling))))
        (sheet-dismiss-temporary-inferiors
          superior
          #'(lambda (window)
              (or (memq window obstacles)
                  (and (not (sheet-exposable-p sheet)) (sheet-overlaps-sheet-p window sheet)))))))))

;;; Exposing

(defun sheet-place-free-p (window process)
  "True if no lock keeps PROCESS from putting WINDOW in its place."
  (and (sheet-lock-free-p (sheet-superior window) process)
       (or (null (sheet-temporary-bit-array window))
           (loop for sheet in (sheet-covered-windows window)
                 always (memq (sheet-lock-owner sheet) (list nil process))))))

(defun sheet-take-place (window)
  "Makes WINDOW exposable, and exposed if it can be, deexposing whatever is in the way. Draws nothing."
  (let ((superior (sheet-superior window)))
    (do-forever
      (let ((rival (without-interrupts
                     (process-wait "Window Lock" #'sheet-place-free-p window current-process)
                     (or (and (null (sheet-temporary-bit-array window)) (sheet-exposed-rival window))
                         (sheet-enter-superior window superior)))))
        (unless rival
          (return))
        (send-to-make-way rival :deexpose)
        (sheet-give-up-place rival :default :noop t)))))

(defun sheet-enter-superior (window superior)
  "The step of exposure that no other process may see half done. Returns NIL."
  (open-all-blinkers)
  (unless (sheet-exposable-p window)
    (push window (sheet-exposed-inferiors superior))
    (setf (sheet-inferiors superior) (cons window (remq window (sheet-inferiors superior)))))
  (setf (sheet-shown-parts window) nil)
  (when (sheet-screen-array superior)
    (setf (sheet-exposed-p window) t)
    (sheet-redirect window)
    (when (sheet-temporary-bit-array window)
      (sheet-cover window)))
  (sheet-layout-changed superior)
  nil)

(defun sheet-expose-inferiors (sheet)
  "Exposes the inferiors that were only waiting for SHEET to have a screen array."
  (dolist (inferior (reverse (sheet-exposed-inferiors sheet)))
    (when (and (sheet-exposable-p inferior) (not (sheet-exposed-p inferior)))
      (send-unasked inferior :expose))))

(defmethod (essential-expose :around :expose) (continuation mapping arguments &rest ignore)
  (when (sheet-may-p self :inferior-expose)
    (delaying-screen-management
      (lexpr-funcall-with-mapping-table continuation mapping arguments))))

(defmethod (essential-expose :expose) (&optional inhibit-blinkers bits-action new-left new-top)
  (declare (ignore inhibit-blinkers))
  (when (or new-left new-top)
    (send self :set-position (or new-left x-offset) (or new-top y-offset)))
  (unless (sheet-exposable-p self)
    (sheet-follow-screen-size self))
  (unless (sheet-fits-p self)
    (ferror nil "~S cannot be exposed: its edges ~S are not within ~S, the inside of ~S."
            self (sheet-rectangle self) (sheet-inside-rectangle superior) superior))
  (unless (sheet-active-p self)
    (send self :activate))
  (unless exposed-p
    (lock-sheet (self)
      (unless exposed-p
        (sheet-take-place self)
        (when exposed-p
          ;; If a daemon's error cuts this short, the screen manager exposes the inferiors.
          (unless (every exposed-inferiors #'sheet-exposed-p)
            (screen-manage-queue self))
          (selectq (or bits-action (if bit-array :restore :clean))
            (:restore (send self :refresh :use-old-bits))
            (:clean (send self :refresh :complete-redisplay)))
          (sheet-expose-inferiors self))))))

(defun sheet-make-visible (window)
  "Exposes WINDOW and its ancestors."
  (when (sheet-superior window)
    (sheet-make-visible (sheet-superior window)))
  (unless (sheet-exposed-p window)
    (send-unasked window :expose)))

;;; Deexposing

(defun sheet-deexpose-inferiors (sheet &optional (screen-bits-action :noop))
  "Takes SHEET's inferiors off its screen array, leaving them exposable."
  (dolist (inferior (sheet-exposed-inferiors sheet))
    (when (sheet-exposed-p inferior)
      (send-to-make-way inferior :deexpose :default screen-bits-action nil)
      (when (sheet-exposed-p inferior)
        (sheet-give-up-place inferior :default screen-bits-action nil)))))

(defun sheet-deselect-within (sheet)
  "Deselects the selected window if it is SHEET or inside it."
  (let ((window selected-window))
    (when (and window (sheet-me-or-my-kid-p window sheet))
      (sheet-take-keyboard-from window))))

(defun sheet-give-up-place (window save-bits-p screen-bits-action remove-from-superior)
  "The work of :DEEXPOSE."
  (when (sheet-exposable-p window)
    (lock-sheet (window)
      (when (sheet-exposed-p window)
        (sheet-deselect-within window)
        (when (and (null (sheet-bit-array window))
                   (or (eq save-bits-p :force) (and save-bits-p (sheet-save-bits window))))
          (sheet-add-bit-array window))
        (unless (sheet-bit-array window)
          (sheet-deexpose-inferiors window)))
      (without-interrupts
        (sheet-leave-superior window save-bits-p screen-bits-action remove-from-superior)))))

(defun sheet-leave-superior (window save-bits-p screen-bits-action remove-from-superior)
  "The step of deexposure that no other process may see half done."
  (let ((superior (sheet-superior window)))
    (when (sheet-exposed-p window)
      (open-all-blinkers)
      (when (and save-bits-p (sheet-bit-array window))
        (%transfer-pixels alu-seta (sheet-width window) (sheet-height window) window 0 0 (sheet-bit-array window) 0 0))
      (cond ((sheet-temporary-bit-array window) (sheet-uncover window))
            ((eq screen-bits-action :clean)
             (fill-rectangle (sheet-rectangle window) (sheet-erase-aluf superior) superior))
            (t (sheet-note-vacated superior (sheet-rectangle window))))
      (setf (sheet-exposed-p window) nil)
      (sheet-redirect window))
    (when remove-from-superior
      (setf (sheet-exposed-inferiors superior) (remq window (sheet-exposed-inferiors superior))))
    (sheet-layout-changed superior)))

(defmethod (essential-expose :around :deexpose) (continuation mapping arguments &rest ignore)
  (when (sheet-may-p self :inferior-deexpose)
    (delaying-screen-management
      (lexpr-funcall-with-mapping-table continuation mapping arguments))))

(defmethod (essential-expose :deexpose) (&optional (save-bits-p :default) screen-bits-action (remove-from-superior t))
  (sheet-give-up-place self save-bits-p screen-bits-action remove-from-superior))

(defun call-with-sheet-deexposed (sheet function &optional (save-bits-p :default))
  "The work of WITH-SHEET-DEEXPOSED."
  (delaying-screen-management
    (lock-sheet (sheet)
      (let ((exposable-p (sheet-exposable-p sheet))
            (selected (and selected-window (sheet-me-or-my-kid-p selected-window sheet) selected-window)))
        (unwind-protect
            (progn (when exposable-p
                     (send-unasked sheet :deexpose save-bits-p))
                   (funcall function))
          (when (and exposable-p (sheet-fits-p sheet))
            (send-unasked sheet :expose)
            (when selected
              (reselect-window selected))))))))

(defmacro with-sheet-deexposed ((sheet) &body body)
  "Runs BODY with SHEET deexposed, then exposes and selects it again as it was."
  `(call-with-sheet-deexposed ,sheet #'(lambda () ,@body)))
