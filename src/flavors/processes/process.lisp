;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Processes as flavor instances. Each owns one of the scheduler's low-level processes.

(defvar sys:all-processes nil
  "Every process that has not been killed.")

(defvar sys:active-processes nil
  "A list with an element (process) for each process that has a run reason and no arrest reason.")

(defvar initial-process nil
  "The process of the listener that the machine starts with.")

(defvar *background-stream-function* nil
  "NIL, or a function that gives a process the *TERMINAL-IO* that it starts with.")

(defflavor process
           ((name "Anonymous")
            low-level
            (initial-form '(false))
            (run-reasons nil)
            (arrest-reasons nil)
            (priority 0)
            (quantum 60)
            (warm-boot-action 'process-warm-boot-delayed-restart)
            (state :idle)                       ;:IDLE, :PRESET, :STARTED, :FLUSHED or :DYING.
            (run-time-origin 0)
            (meters-reset-at (milliseconds)))
           (property-list-mixin)
  (:gettable-instance-variables name initial-form run-reasons arrest-reasons priority)
  (:settable-instance-variables quantum warm-boot-action)
  (:inittable-instance-variables name run-reasons arrest-reasons priority)
  (:outside-accessible-instance-variables low-level name initial-form run-reasons arrest-reasons)
  (:init-keywords :stack-group :flavor :simple-p)
  ;; Stacks grow as needed, so these have no effect.
  (:init-keywords :sg-area :regular-pdl-area :special-pdl-area :regular-pdl-size :special-pdl-size
                  :swap-sv-on-call-out :swap-sv-of-sg-that-calls-me :trap-enable :safe)
  (:documentation "A computation with its own stack and bindings.
It runs while it has a run reason and no arrest reason. Time slices have one length, whatever its QUANTUM."))

(defmethod (process :before :init) (plist)
  (let ((group (get plist :stack-group)))
    (when (and group (loop for other in sys:all-processes
                           thereis (memq group (list (send other :stack-group) (send other :initial-stack-group)))))
      (ferror nil "~S belongs to another process." group))
    (setq low-level (%make-process self (string name) group)))
  (%process-set-priority low-level priority)
  (without-interrupts (push self sys:all-processes)))

(defmethod (process :print-self) (stream &rest ignore)
  (printing-random-object (self stream :typep)
    (princ name stream)))

(defmethod (process :set-priority) (new-priority)
  (%process-set-priority low-level new-priority)
  (setq priority new-priority))

(defmethod (process :simple-p) ()
  nil)

;;; Running and stopping

(defmethod (process :active-p) ()
  (and run-reasons (null arrest-reasons) t))

(defmethod (process :runnable-p) ()
  (send self :active-p))

(defmethod (process :consider-activity) ()
  "Tells the scheduler whether to run this process. One that stops itself stops here."
  (let ((active (selectq state
                  (:dying t)
                  ((:preset :started) (send self :active-p)))))
    (%process-set-active low-level active)
    (send self :note-activity (and active (neq state :dying)))
    (when (and (not active) (eq self current-process))
      (process-allow-schedule))))

(defmethod (process :note-activity) (active-p)
  (without-interrupts
    (let ((entry (assq self sys:active-processes)))
      (cond ((not active-p) (setq sys:active-processes (remq entry sys:active-processes)))
            ((null entry) (push (list self) sys:active-processes))))))

(defmethod (process :set-reasons) (new-run-reasons new-arrest-reasons)
  (setq run-reasons new-run-reasons
        arrest-reasons new-arrest-reasons)
  (send self :consider-activity)
  nil)

(defmethod (process :run-reason) (&optional (reason :user))
  (without-interrupts
    (send self :set-reasons (cons reason (remq reason run-reasons)) arrest-reasons)))

(defmethod (process :revoke-run-reason) (&optional (reason :user))
  (without-interrupts
    (send self :set-reasons (remq reason run-reasons) arrest-reasons)))

(defmethod (process :arrest-reason) (&optional (reason :user))
  (without-interrupts
    (send self :set-reasons run-reasons (cons reason (remq reason arrest-reasons)))))

(defmethod (process :revoke-arrest-reason) (&optional (reason :user))
  (without-interrupts
    (send self :set-reasons run-reasons (remq reason arrest-reasons))))

;;; Starting over

(defmethod (process :top-level) ()
  "Applies the initial function. Abort starts it over, unless something further in catches that."
  (error-restart ((sys:abort error) "Restart process ~A." name)
    (apply (car initial-form) (cdr initial-form))))

(defmethod (process :start) ()
  "Runs at the base of the process's stack."
  (unless (eq state :dying)
    (setq state :started)
    (let ((*terminal-io* (if *background-stream-function*
                             (funcall *background-stream-function* self)
                           *terminal-io*)))
      (send self :top-level)))
  (setq state :idle)
  (send self :note-activity nil))

(defmethod (process :preset) (function &rest arguments)
  (setq initial-form (cons function (copylist arguments)))
  (send self :restart nil))

(defmethod (process :reset) (&optional no-unwind kill)
  (if kill
      (send self :kill)
    (send self :restart (eq no-unwind t))))

(defmethod (process :restart) (no-unwind &optional (new-state :preset))
  "Abandons the present computation, running its cleanups unless NO-UNWIND, and enters NEW-STATE."
  (let ((start #'(lambda () (send self :start))))
    (without-interrupts
      (let ((unwind (and (memq state '(:started :flushed :dying)) (not no-unwind))))
        (setq state (if (and unwind (eq new-state :preset)) :started new-state))
        (unless (memq self sys:all-processes)
          (when (eq new-state :preset)
            (push self sys:all-processes)))
        (cond ((eq self current-process) (%unwind-stack start))
              (unwind (%process-interrupt low-level #'%unwind-stack (list start)))
              (t (%process-preset low-level start nil)))
        (send self :consider-activity)))
    nil))

(defmethod (process :kill) (&optional wait-p)
  (without-interrupts
    (setq sys:all-processes (remq self sys:all-processes)
          run-reasons nil)
    (unless (memq state '(:idle :dying))
      (send self :restart nil :dying)))
  (when wait-p
    (process-wait "Kill" #'(lambda () (eq state :idle)))))

(defun flushed-process ()
  "The wait function of a process that has been flushed."
  nil)

(defmethod (process :flush) ()
  (when (eq self current-process)
    (ferror nil "A process cannot flush itself."))
  (setq state (if (eq state :started) :flushed :idle))
  (send self :consider-activity))

(defmethod (process :interrupt) (function &rest arguments)
  (if (eq self current-process)
      (apply function arguments)
    (%process-interrupt low-level function (copylist arguments)))
  nil)

;;; What it is doing

(defmethod (process :whostate) ()
  (selectq state
    (:idle "Stop")
    (:flushed "Flushed")
    (otherwise (or (%process-state low-level) "Run"))))

(defmethod (process :run-state) ()
  "What the who line says about this process."
  (cond (arrest-reasons "Arrest")
        ((null run-reasons) "Stop")
        (t (send self :whostate))))

(defmethod (process :waiting-p) ()
  (not (%process-runnable-p low-level)))

(defmethod (process :stack-group) ()
  (%process-stack-group low-level))

(defmethod (process :initial-stack-group) ()
  (%process-initial-stack-group low-level))

(defmethod (process :wait-function) ()
  (selectq state
    (:idle #'false)
    (:flushed #'flushed-process)
    (otherwise (or (%process-wait-function low-level) #'true))))

(defmethod (process :wait-argument-list) ()
  (nth-value 1 (%process-wait-function low-level)))

(defmethod (process :idle-time) ()
  (let ((last-run (%process-last-run low-level)))
    (and last-run (// (- (milliseconds) last-run) 1000))))

(defmethod (process :total-run-time) ()
  (// (* 60 (- (%process-run-time low-level) run-time-origin)) 1000))

(defmethod (process :cpu-time) ()
  (send self :total-run-time))

(defmethod (process :disk-wait-time) ()
  "Nothing is paged, so no time goes that way."
  0)

(defmethod (process :quantum-remaining) ()
  "A time slice is shorter than a sixtieth of a second, so the quantum is never used up."
  quantum)

(defmethod (process :percent-utilization) ()
  "The share of the time since the meters were reset that this process has run."
  (min 100.0 (// (* 100.0 (- (%process-run-time low-level) run-time-origin))
                 (max 1 (- (milliseconds) meters-reset-at)))))

(defmethod (process :reset-meters) ()
  (setq run-time-origin (%process-run-time low-level)
        meters-reset-at (milliseconds))
  nil)
