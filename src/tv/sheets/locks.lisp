;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Who may draw on a sheet or rearrange it, and when.

(defun sheet-update-lock (sheet)
  "Makes SHEET's LOCK show who has it. Temporary windows over it count before a process."
  (setf (sheet-lock sheet) (or (sheet-covering-windows sheet) (sheet-lock-owner sheet))))

(defun sheet-lock-free-p (sheet &optional (lock-id current-process))
  "True if nobody but LOCK-ID has locked SHEET itself."
  (let ((lock (sheet-lock sheet)))
    (or (null lock) (eq lock lock-id))))

(defun sheet-can-get-lock (sheet &optional (lock-id current-process) (top-sheet sheet))
  "True if LOCK-ID could lock SHEET and its descendants now. Temporary windows inside it are no obstacle."
  (and (memq (sheet-lock-owner sheet) (list nil lock-id))
       (loop for window in (sheet-covering-windows sheet)
             always (sheet-me-or-my-kid-p window top-sheet))
       (loop for inferior in (sheet-inferiors sheet)
             always (sheet-can-get-lock inferior lock-id top-sheet))))

(defvar *held-locks* nil "A list for each LOCK-SHEET that this process is in, of the sheets that it has locked.")

(defun sheet-get-lock (sheet)
  "Waits for the lock of SHEET and its descendants, and notes them in the innermost of *HELD-LOCKS*."
  (without-interrupts
    (loop until (sheet-can-get-lock sheet)
          do (process-wait "Window Lock" #'sheet-can-get-lock sheet current-process))
    (map-over-sheet #'(lambda (each)
                        (setf (sheet-lock-owner each) current-process)
                        (incf (sheet-lock-count each))
                        (sheet-update-lock each)
                        (push each (car *held-locks*)))
                    sheet)))

(defun release-held-locks (held)
  "Unlocks the sheets that are the car of HELD, a tail of *HELD-LOCKS*."
  (without-interrupts
    (dolist (sheet (car held))
      (when (and (eq (sheet-lock-owner sheet) current-process)
                 (zerop (decf (sheet-lock-count sheet))))
        (setf (sheet-lock-owner sheet) nil)
        (sheet-update-lock sheet)))
    (setf (car held) nil)))

(defmacro lock-sheet ((sheet) &body body)
  "Runs BODY while no other process can draw on, expose or reshape SHEET or its descendants."
  `(let ((*held-locks* (cons nil *held-locks*)))
     (unwind-protect (progn (sheet-get-lock ,sheet) ,@body)
       (release-held-locks *held-locks*))))

(defun sheet-release-locks ()
  "Gives up every window lock that this process holds. A process does so when it has to wait for the user."
  (loop for held on *held-locks*
        do (release-held-locks held)))

(defun sheet-clear-locks ()
  "Unlocks every active window, whoever has locked it. For emergencies."
  (without-interrupts
    (map-over-sheets #'(lambda (sheet)
                         (setf (sheet-lock-owner sheet) nil
                               (sheet-lock-count sheet) 0
                               (sheet-covering-windows sheet) nil)
                         (sheet-update-lock sheet)))))

;;; Output hold

(defun sheet-update-output-hold (sheet)
  "Holds SHEET's output unless it has a place to go where it will not spoil an inferior."
  (setf (sheet-output-hold-flag sheet)
        (if (and (or (sheet-exposed-p sheet)
                     (and (sheet-screen-array sheet) (eq (sheet-deexposed-typeout-action sheet) :permit)))
                 (or (null (sheet-superior sheet)) (null (sheet-exposed-inferiors sheet))))
            0
            1)))

(defvar *forced-sheets* nil "The sheets that this process may draw on although their output is held.")

(defun sheet-output-held-p (sheet &optional (forced *forced-sheets*))
  "True if output on SHEET has to wait for it to be exposed."
  (not (and (sheet-screen-array sheet)
            (or (zerop (sheet-output-hold-flag sheet)) (memq sheet forced)))))

(defmacro sheet-force-access ((sheet &rest ignore) &body body)
  "Runs BODY able to draw on SHEET whether or not it is exposed. Does nothing if SHEET has no screen array."
  (let ((variable (gensym)))
    `(let ((,variable ,sheet))
       (when (sheet-screen-array ,variable)
         (lock-sheet (,variable)
           (when (sheet-screen-array ,variable)
             (let ((*forced-sheets* (cons ,variable *forced-sheets*)))
               (sheet-open-blinkers ,variable)
               ,@body)))))))

(defmethod (sheet :set-deexposed-typeout-action) (action)
  (check-arg action (or (consp action) (memq action '(:normal :expose :permit :notify :error)))
             "a deexposed typeout action")
  (setq deexposed-typeout-action action)
  (sheet-update-output-hold self))

(defmethod (sheet :output-hold-exception) ()
  (when (and (sheet-output-held-p self) (not exposed-p))
    (selectq deexposed-typeout-action
      ((:normal :permit))
      (:expose (send self :expose))
      (:notify (send self :notice :output))
      (:error (ferror nil "There is output for ~S, which is not exposed." self))
      (otherwise (lexpr-send self deexposed-typeout-action))))
  (process-wait "Output Hold" #'(lambda (sheet forced) (not (sheet-output-held-p sheet forced))) self *forced-sheets*))

(defmethod (sheet :await-exposure) ()
  (process-wait "Await Exposure" #'sheet-visible-p self))

(defun await-window-exposure ()
  "Waits until TERMINAL-IO is exposed. A function that selects another program calls this before it returns."
  (send-if-handles terminal-io :await-exposure))

;;; Preparing to draw

(defvar *shown-blinkers* nil "The blinkers that are drawn on the screen just now.")

(defun sheet-can-draw-p (sheet)
  "True if this process could draw on SHEET without waiting."
  (and (not (sheet-output-held-p sheet)) (sheet-lock-free-p sheet)))

(defun sheet-prepare (sheet)
  "Waits until SHEET can be drawn on, and takes any blinkers off it. Call it with interrupts off."
  (loop until (sheet-can-draw-p sheet)
        do (let ((inhibit-scheduling-flag nil))
             (if (sheet-output-held-p sheet)
                 (send sheet :output-hold-exception)
                 (process-wait "Window Lock" #'sheet-lock-free-p sheet current-process))))
  (when *shown-blinkers*
    (sheet-open-blinkers sheet)))

(defmacro prepare-sheet ((sheet) &body body)
  "Runs BODY, which must not wait, where it is safe to draw on SHEET with the subprimitives."
  `(without-interrupts
     (sheet-prepare ,sheet)
     ,@body))
