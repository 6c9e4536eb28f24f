;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The screen manager fills the parts of a sheet that no exposed inferior claims.

(defvar screen-manage-update-permitted-windows nil
  "NIL, or how often, in 60ths of a second, to show new output in partly visible windows that permit it.")

(defvar *delayed-management* nil
  "While this process delays management, a cons whose cdr lists the sheets that need it.")
(defvar *blocked-management* nil "An alist from sheets that need managing to the locked sheets that prevent it.")

(defconst management-rounds 100 "Management stops after this many steps, in case daemons keep undoing its work.")

(defmacro delaying-screen-management (&body body)
  "Runs BODY, and only afterwards lets the screen manager see what it has done."
  (let ((outermost-p (gensym)))
    `(let ((,outermost-p (null *delayed-management*))
           (*delayed-management* (or *delayed-management* (list :sheets))))
       (unwind-protect (progn ,@body)
         (when ,outermost-p
           (do-delayed-management))))))

(defmacro without-screen-management (&body body)
  "Runs BODY, which sees to the screen itself. The screen manager steps in only if BODY does not return."
  (let ((earlier (gensym)))
    `(delaying-screen-management
       (let ((,earlier (cdr *delayed-management*)))
         (multiple-value-prog1 (progn ,@body)
                               (setf (cdr *delayed-management*) ,earlier))))))

(defun screen-manage-queue (sheet)
  "Has the screen manager look at SHEET's inferiors, as soon as it is not being delayed."
  (delaying-screen-management
    (unless (memq sheet (cdr *delayed-management*))
      (push sheet (cdr *delayed-management*)))))

(defun do-delayed-management ()
  "Manages each sheet that has been queued."
  (loop repeat management-rounds
        while (cdr *delayed-management*)
        do (let ((sheet (pop (cdr *delayed-management*))))
             (cond ((null (sheet-screen-array sheet)))
                   ((sheet-lock-free-p sheet)
                    (reporting-errors ("the screen manager")
                      (sheet-expose-inferiors sheet)
                      (send sheet :screen-manage))
                    (sheet-note-contents-changed sheet))
                   (t (postpone-management sheet sheet))))))

(defun sheet-note-contents-changed (sheet)
  "If SHEET has been drawn on in a bit-save array that is partly visible, has that shown again."
  (cond ((sheet-shown-parts sheet) (screen-manage-queue (sheet-superior sheet)))
        ((and (sheet-exposed-p sheet) (sheet-superior sheet)) (sheet-note-contents-changed (sheet-superior sheet)))))

(defun postpone-management (sheet locked-sheet)
  "Leaves SHEET for the background process to manage once LOCKED-SHEET is free."
  (without-interrupts
    (push (cons sheet locked-sheet) *blocked-management*)))

(defun unblocked-management ()
  "An element of *BLOCKED-MANAGEMENT* that can go ahead now."
  (loop for entry in *blocked-management*
        when (sheet-can-get-lock (cdr entry) nil)
          return entry))

(defun screen-manager-background ()
  "The top level of the process that manages what others could not, and follows the size of the display."
  (do-forever
    (let ((interval screen-manage-update-permitted-windows))
      (si:process-wait-until (and interval (+ (si:milliseconds) (round (* interval 1000) 60))) "Screen Manage"
                             #'(lambda ()
                                 (or (%display-resized-p)
                                     (unblocked-management)
                                     (not (eql interval screen-manage-update-permitted-windows)))))
      (when (%display-resized-p)
        (%acknowledge-resize)
        (reporting-errors ("resizing the screen")
          (follow-display-size)))
      (delaying-screen-management
        (loop for entry = (unblocked-management)
              while entry
              do (without-interrupts (setq *blocked-management* (remq entry *blocked-management*)))
                 (screen-manage-queue (car entry)))
        (when interval
          (map-over-sheets #'(lambda (sheet)
                               (when (eq (sheet-deexposed-typeout-action sheet) :permit)
                                 (sheet-note-contents-changed sheet)))))))))

;;; The order of inferiors

(defun sheet-outranks-p (a b)
  "True if window A belongs above window B whatever their order so far."
  (flet ((standing (window)
           (cond ((not (sheet-exposable-p window)) 0)
                 ((sheet-temporary-bit-array window) 2)
                 (t 1))))
    (cond ((≠ (standing a) (standing b)) (> (standing a) (standing b)))
          ((or (sheet-exposable-p a) (null (sheet-priority a))) nil)
          (t (or (null (sheet-priority b)) (> (sheet-priority a) (sheet-priority b)))))))

(defmethod (sheet :order-inferiors) ()
  (without-interrupts
    (setq inferiors (stable-sort (copylist inferiors) #'sheet-outranks-p))))

(defmethod (essential-window :set-priority) (new-priority)
  (check-arg new-priority (or (null new-priority) (integerp new-priority)) "an integer or NIL")
  (setq priority new-priority)
  (send superior :order-inferiors)
  (screen-manage-queue superior))

(defun sheet-priority-above-p (window limit)
  "True if WINDOW's priority is NIL or more than LIMIT."
  (or (null (sheet-priority window)) (> (sheet-priority window) limit)))

;;; Managing

(defmethod (sheet :screen-manage) ()
  (send self :screen-manage-autoexpose-inferiors)
  (sheet-show-deexposed-inferiors self))

(defmethod (essential-window :screen-manage-autoexposure-p) ()
  (and (null temporary-bit-array) (sheet-priority-above-p self -2)))

(defmethod (essential-window :screen-manage-deexposed-visibility) ()
  (not (null bit-array)))

(defmethod (sheet :screen-manage-autoexpose-inferiors) ()
  (dolist (window inferiors)
    (when (and (not (sheet-exposable-p window))
               (sheet-active-p window)
               (sheet-fits-p window)
               (null (sheet-exposed-rival window))
               (send window :screen-manage-autoexposure-p))
      (if (sheet-can-get-lock window)
          (reporting-errors ("the screen manager")
            (send-unasked window :expose))
          (postpone-management self window)))))

(defun sheet-note-vacated (sheet rectangle)
  "Notes that RECTANGLE of SHEET shows an inferior that is not exposed there."
  (setf (sheet-vacated-areas sheet) (cons rectangle (rectangles-without (sheet-vacated-areas sheet) rectangle))))

(defun sheet-unclaimed-areas (sheet)
  "The rectangles of SHEET's inside that no exposed inferior covers."
  (let ((areas (list (sheet-inside-rectangle sheet))))
    (dolist (window (sheet-exposed-inferiors sheet) areas)
      (setq areas (rectangles-without areas (sheet-rectangle window))))))

(defun sheet-shows-deexposed-p (window)
  "True if WINDOW is to be seen where nothing covers it, although it is not exposed."
  (and (not (sheet-exposable-p window))
       (null (sheet-temporary-bit-array window))
       (sheet-priority-above-p window -1)
       (send window :screen-manage-deexposed-visibility)))

(defun sheet-show-deexposed-inferiors (sheet)
  "Draws the uncovered parts of SHEET's deexposed inferiors, and erases what inferiors have left behind."
  (without-interrupts
    (cond ((null (sheet-screen-array sheet)))
          ((not (sheet-lock-free-p sheet)) (postpone-management sheet sheet))
          (t (let ((free (sheet-unclaimed-areas sheet)))
               (sheet-erase-vacated-areas sheet free)
               (dolist (window (sheet-inferiors sheet))
                 (let ((parts (and (sheet-shows-deexposed-p window) (rectangles-within free (sheet-rectangle window)))))
                   (setf (sheet-shown-parts window) parts)
                   (when parts
                     (sheet-open-blinkers sheet)
                     (sheet-note-vacated sheet (sheet-rectangle window))
                     (setq free (rectangles-without free (sheet-rectangle window)))
                     (send window :show-deexposed-parts parts)))))))))

(defun sheet-erase-vacated-areas (sheet free)
  "Erases those of SHEET's vacated areas that lie in the rectangles FREE."
  (dolist (area free)
    (dolist (part (rectangles-within (sheet-vacated-areas sheet) area))
      (sheet-open-blinkers sheet)
      (fill-rectangle part (sheet-erase-aluf sheet) sheet))
    (setf (sheet-vacated-areas sheet) (rectangles-without (sheet-vacated-areas sheet) area))))

(defun sheet-draw-parts (window parts alu array)
  "Draws ARRAY, as if it lay where WINDOW does, on the rectangles PARTS of WINDOW's superior."
  (loop for (left top right bottom) in parts
        do (%transfer-pixels alu (- right left) (- bottom top)
                             array (- left (sheet-x-offset window)) (- top (sheet-y-offset window))
                             (sheet-superior window) left top)))

;;; This runs with interrupts off. PARTS are rectangles of the superior.
(defmethod (essential-window :show-deexposed-parts) (parts)
  (if bit-array
      (sheet-draw-parts self parts alu-seta bit-array)
      (dolist (part parts)
        (fill-rectangle part erase-aluf superior))))
