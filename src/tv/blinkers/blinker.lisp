;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Blinkers are drawn with XOR, taken off before any other drawing, and put back by a process of their own.

(defflavor blinker
        ((sheet nil) (x-pos nil) (y-pos nil) (follow-p nil) (phase nil)
         (visibility :blink) (deselected-visibility :on) (half-period 15) (time-until-blink 0)
         (due 0)                                ;When TIME-UNTIL-BLINK runs out, in (SI:MILLISECONDS).
         (on-display-p nil))                    ;The display draws it, as the mouse cursor.
        ()
  (:gettable-instance-variables sheet x-pos y-pos follow-p phase visibility deselected-visibility time-until-blink)
  (:settable-instance-variables half-period)
  (:inittable-instance-variables sheet x-pos y-pos follow-p visibility deselected-visibility)
  (:outside-accessible-instance-variables
    sheet x-pos y-pos follow-p phase visibility half-period time-until-blink due on-display-p)
  (:documentation "A mark on a sheet that programs drawing there never see. :BLINK draws or erases it."))

(defun make-blinker (sheet &optional (flavor 'rectangular-blinker) &rest options)
  "Makes a blinker on SHEET. OPTIONS are init options of FLAVOR."
  (check-type sheet sheet)
  (let ((blinker (apply #'make-instance flavor :sheet sheet options)))
    (without-interrupts
      (push blinker (sheet-blinker-list sheet))
      (restart-blinker blinker))
    blinker))

(defmethod (blinker :before :init) (ignore)
  (setq x-pos (and (not follow-p) (or x-pos (sheet-cursor-x sheet)))
        y-pos (and (not follow-p) (or y-pos (sheet-cursor-y sheet)))))

(defun sheet-following-blinker (sheet)
  "The blinker that follows SHEET's cursor, or NIL."
  (loop for blinker in (sheet-blinker-list sheet)
        when (blinker-follow-p blinker)
          return blinker))

(defun turn-off-sheet-blinkers (sheet)
  "Sets the visibility of all SHEET's blinkers to :OFF."
  (dolist (blinker (sheet-blinker-list sheet))
    (send blinker :set-visibility :off)))

;;; Drawing and erasing. All of this runs with interrupts off.

(defvar *blinkers-changed-p* nil "True if the blinker process should look at the blinkers before its next deadline.")

(defun note-blinkers-changed ()
  "Wakes the blinker process."
  (setq *blinkers-changed-p* t))

(defun toggle-blinker (blinker)
  "Draws BLINKER, or erases it if it is drawn. A following blinker has a position only while it is drawn."
  (let ((sheet (blinker-sheet blinker))
        (drawing-p (not (blinker-phase blinker))))
    (setq *shown-blinkers* (remq blinker *shown-blinkers*))
    (when (and drawing-p (blinker-follow-p blinker))
      (setf (blinker-x-pos blinker) (sheet-cursor-x sheet)
            (blinker-y-pos blinker) (+ (sheet-cursor-y sheet)
                                       (- (sheet-baseline sheet) (font-baseline (aref (sheet-font-map sheet) 0))))))
    (unless (reporting-errors ("a blinker") (send blinker :blink) t)
      (setf (blinker-visibility blinker) nil)
      (setq drawing-p nil))
    (setf (blinker-phase blinker) drawing-p)
    (cond (drawing-p (push blinker *shown-blinkers*))
          ((blinker-follow-p blinker)
           (setf (blinker-x-pos blinker) nil
                 (blinker-y-pos blinker) nil)))))

(defun schedule-blinker (blinker ticks)
  "Has the blinker process next act on BLINKER in TICKS 60ths of a second."
  (setf (blinker-time-until-blink blinker) ticks
        (blinker-due blinker) (if (zerop ticks) 0 (si:deadline-after ticks))))

(defun open-blinker (blinker)
  "Takes BLINKER off the screen. If it is to be visible it comes back once other processes can run."
  (without-interrupts
    (when (blinker-phase blinker)
      (toggle-blinker blinker)
      (schedule-blinker blinker 0)
      (note-blinkers-changed))))

(defun restart-blinker (blinker)
  "Takes BLINKER off the screen, to be drawn afresh as soon as possible."
  (open-blinker blinker)
  (schedule-blinker blinker 0)
  (when (blinker-wanted-p blinker)
    (note-blinkers-changed)))

(defun open-all-blinkers ()
  "Takes every blinker off the screen."
  (mapc #'open-blinker *shown-blinkers*))

(defun call-with-blinkers-hidden (function)
  "Calls FUNCTION, which may look at the screen but not change it, and leaves the blinkers just as they were."
  (without-interrupts
    (let ((shown *shown-blinkers*))
      (mapc #'toggle-blinker shown)
      (unwind-protect (funcall function)
        (mapc #'toggle-blinker (reverse shown))))))

(defun sheet-open-blinkers (sheet)
  "Takes off the screen every blinker that drawing on SHEET could touch."
  (dolist (blinker *shown-blinkers*)
    (let ((home (blinker-sheet blinker)))
      (when (or (sheet-me-or-my-kid-p sheet home) (sheet-me-or-my-kid-p home sheet))
        (open-blinker blinker)
        (unless (eq (blinker-visibility blinker) :blink)
          (send blinker :defer-reappearance))))))

(defmethod (blinker :defer-reappearance) ()
  (schedule-blinker self 30))

(defmacro with-blinker-ready (do-not-open &body body)
  "Runs BODY, in a blinker's method, where it may change how the blinker looks. Opens it first unless DO-NOT-OPEN."
  `(without-interrupts
     (unless ,do-not-open
       (open-blinker self))
     (multiple-value-prog1 (progn ,@body)
                           (unless (blinker-phase self)
                             (restart-blinker self)))))

;;; The blinker process

(defun blinker-wanted-p (blinker)
  "True if BLINKER should be on the screen at least part of the time, supposing that its sheet is visible."
  (let ((sheet (blinker-sheet blinker)))
    (and (memq (blinker-visibility blinker) '(t :on :blink))
         (not (blinker-on-display-p blinker))
         (null (sheet-covering-windows sheet))
         (not (and (blinker-follow-p blinker) (sheet-exposed-inferiors sheet))))))

(defvar kbd-last-activity-time 0 "The value of (TIME) when a key was last typed.")

(defvar *cursor-blink-time* 600
  "How many 60ths of a second after the last key a cursor stops blinking and stays lit, or NIL for never.")

(defun note-keyboard-activity ()
  "Records that a key was typed, which sets a resting cursor blinking again."
  (setq kbd-last-activity-time (time)
        *blinkers-changed-p* t))

(defun blinker-blinking-p (blinker)
  "True if BLINKER blinks now. A cursor rests while nobody types, because each blink costs the host a frame."
  (and (eq (blinker-visibility blinker) :blink)
       (not (and (blinker-follow-p blinker)
                 *cursor-blink-time*
                 (> (time-difference (time) kbd-last-activity-time) *cursor-blink-time*)))))

(defun next-beat (now half-period)
  "When to blink next. Keeping to the clock's beat lets blinkers and the who line share one frame of the display."
  (let ((interval (ceiling (* 1000 (max 1 half-period)) 60)))
    (* interval (1+ (round now interval)))))

(defun update-blinker (blinker now)
  "Draws or erases BLINKER if it is time. Returns when it next needs attention, or NIL."
  (when (blinker-wanted-p blinker)
    (let ((blinking-p (blinker-blinking-p blinker)))
      (when (and (>= now (blinker-due blinker)) (or blinking-p (not (blinker-phase blinker))))
        (toggle-blinker blinker)
        (setf (blinker-due blinker) (next-beat now (blinker-half-period blinker))))
      (setf (blinker-time-until-blink blinker) (max 0 (round (* 60 (- (blinker-due blinker) now)) 1000)))
      (and (or blinking-p (not (blinker-phase blinker))) (blinker-due blinker)))))

(defun update-blinkers ()
  "Updates the blinkers of every visible sheet. Returns the earliest time when one needs attention, or NIL."
  (let ((now (si:milliseconds))
        (deadline nil))
    (map-over-exposed-sheets #'(lambda (sheet)
                                 (dolist (blinker (sheet-blinker-list sheet))
                                   (let ((due (update-blinker blinker now)))
                                     (when due
                                       (setq deadline (min due (or deadline due))))))))
    deadline))

(defun blinker-process-top-level ()
  "Keeps the blinkers blinking."
  (do-forever
    (si:process-wait-until (without-interrupts
                             (prog1 (reporting-errors ("the blinker process") (update-blinkers))
                                    (setq *blinkers-changed-p* nil)))
                           "Blink" #'(lambda () *blinkers-changed-p*))))

;;; Operations

(defmethod (blinker :set-visibility) (new-visibility)
  (check-arg new-visibility (memq new-visibility '(t nil :on :off :blink)) "a blinker's visibility")
  (unless (eq new-visibility visibility)
    (with-blinker-ready nil
      (setq visibility new-visibility))))

(defmethod (blinker :set-deselected-visibility) (new-visibility)
  (setq deselected-visibility new-visibility)
  (unless (eq sheet selected-window)
    (send self :set-visibility new-visibility)))

(defmethod (blinker :read-cursorpos) ()
  (if follow-p
      (sheet-read-cursorpos sheet)
      (values (- x-pos (sheet-inside-left sheet)) (- y-pos (sheet-inside-top sheet)))))

(defmethod (blinker :set-cursorpos) (x y)
  (let ((new-x (clamp 0 (+ x (sheet-inside-left sheet)) (1- (sheet-width sheet))))
        (new-y (clamp 0 (+ y (sheet-inside-top sheet)) (1- (sheet-height sheet)))))
    (with-blinker-ready (and (not follow-p) (eql new-x x-pos) (eql new-y y-pos))
      (setq follow-p nil
            x-pos new-x
            y-pos new-y))))

(defmethod (blinker :set-follow-p) (new-follow-p)
  (when (or new-follow-p follow-p)
    (with-blinker-ready nil
      (setq follow-p new-follow-p
            x-pos (and (not follow-p) (sheet-cursor-x sheet))
            y-pos (and (not follow-p) (sheet-cursor-y sheet))))))

;;; A blinker that has no adjustable size ignores this.
(defmethod (blinker :set-size) (ignore ignore)
  nil)

(defmethod (blinker :set-sheet) (new-sheet)
  (unless (eq new-sheet sheet)
    (with-blinker-ready nil
      (let ((from (sheet-rectangle sheet nil))
            (to (sheet-rectangle new-sheet nil))
            (related-p (or (sheet-me-or-my-kid-p sheet new-sheet) (sheet-me-or-my-kid-p new-sheet sheet))))
        (setf (sheet-blinker-list sheet) (remq self (sheet-blinker-list sheet)))
        (push self (sheet-blinker-list new-sheet))
        (setq sheet new-sheet)
        (unless follow-p
          (setq x-pos (if related-p (+ x-pos (- (first from) (first to))) 0)
                y-pos (if related-p (+ y-pos (- (second from) (second to))) 0)))))))
