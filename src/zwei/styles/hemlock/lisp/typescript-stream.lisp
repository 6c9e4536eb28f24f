;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A typescript is a stream on a buffer.  Only the editor's process touches the buffer: a slave posts events to it.

(defvar *hemlock-events* nil "The calls that slaves want the editor to make, newest first.")
(defvar *hemlock-backlog* 0 "How many of them there are.")
(defvar *hemlock-watching-events-p* nil "True while the editor waits for a slave, and so needs no waking.")

(defconst hemlock-longest-backlog 1000 "A slave that is this far ahead of the editor waits for it.")

(defun hemlock-deliver-events ()
  (when *hemlock-events*
    (dolist (event (without-interrupts
                     (setq *hemlock-backlog* 0)
                     (nreverse (shiftf *hemlock-events* nil))))
      (apply (first event) (rest event)))
    (dolist (frame *zmacs-frames*)
      (send frame :request-redisplay))))

(defmethod (zmacs-frame :before :redisplay) ()
  (hemlock-deliver-events))

(defun hemlock-wake-editor ()
  (let ((frame (first (or (memq (window-editor tv:selected-window) *zmacs-frames*) *zmacs-frames*))))
    (when (and frame (not *hemlock-watching-events-p*))
      (send frame :request-redisplay))))

(defun hemlock-post (function &rest arguments)
  "Has the editor's process call FUNCTION: at once if this is that process, and otherwise before it next redisplays."
  (cond (*editor* (hemlock-deliver-events)
                  (apply function arguments))
        (t (when (≥ *hemlock-backlog* hemlock-longest-backlog)
             (hemlock-wake-editor)
             (process-wait "Editor" #'(lambda () (< *hemlock-backlog* hemlock-longest-backlog)))
             ;; The pause lets the editor read keys, however much is printed.
             (process-sleep 2))
           (when (without-interrupts
                   (push (cons function (copylist arguments)) *hemlock-events*)
                   (= (incf *hemlock-backlog*) 1))
             (hemlock-wake-editor)))))

(defun hemlock-say (format-string &rest format-args)
  "Like TYPEIN-LINE, from any process."
  (hemlock-post 'typein-line "~A" (apply #'format nil format-string format-args)))

(defstylevariable *hemlock-interactive-history-length* 10 :fixnum "How many inputs a new typescript remembers.")
(defstylevariable *hemlock-minimum-interactive-input-length* 2 :fixnum "Only longer inputs than this are remembered.")
(defstylevariable *hemlock-input-wait-alarm* :loud-message :keyword
  "What happens when a slave waits for input in a buffer that no window shows: :LOUD-MESSAGE, :MESSAGE or NIL.")

(defflavor hemlock-typescript
        (buffer
         (server nil)                           ;The slave that reads it; NIL in Eval mode.
         output-bp                              ;After what has been printed or read.
         input-bp                               ;After what has been confirmed.
         (queue nil)                            ;The confirmed inputs that have not been read, oldest first.
         (text "")                              ;The input that is being read,
         (index 0)                              ;and how much of it has been.
         (column 0)
         (output-count 0)
         (history nil)
         (history-length (max 0 *hemlock-interactive-history-length*)))
        (si:character-stream-mixin si:bidirectional-stream)
  (:initable-instance-variables buffer server)
  (:gettable-instance-variables buffer server input-bp history output-count queue)
  (:documentation "Prints into a buffer, and reads the input that is confirmed at its end."))

(defmethod (hemlock-typescript :after :init) (ignore)
  (setq output-bp (copy-bp (last-bp buffer) :normal)
        input-bp (copy-bp (last-bp buffer) :normal))
  (send buffer :putprop self 'hemlock-typescript))

(defun hemlock-windows-showing (buffer)
  (loop for frame in *zmacs-frames*
        append (subset #'(lambda (window) (eq (window-interval window) buffer)) (send frame :visible-windows))))

;;; In the editor's process

(defmethod (hemlock-typescript :show) (string)
  "Inserts output, ahead of any input that has not been read."
  (unless (send buffer :read-only-p)
    (let ((followers (subset #'(lambda (bp) (bp-= bp output-bp))
                             (list* output-bp input-bp (first (send buffer :saved-places))
                                    (mapcar #'(lambda (window) (window-point window))
                                            (hemlock-windows-showing buffer)))))
          (end (insert output-bp string)))
      (dolist (bp followers)
        (move-bp bp end)))))

(defmethod (hemlock-typescript :pass-over) (length)
  (move-bp output-bp (earlier-bp (forward-char output-bp length t) input-bp)))

(defmethod (hemlock-typescript :sound-alarm) ()
  (when (and *hemlock-input-wait-alarm* (null (hemlock-windows-showing buffer)))
    (when (eq *hemlock-input-wait-alarm* :loud-message)
      (beep))
    (typein-line "Waiting for input in the buffer ~A." (send buffer :name))))

(defmethod (hemlock-typescript :input) ()
  "The text that has not been confirmed."
  (string-interval input-bp (last-bp buffer)))

(defmethod (hemlock-typescript :confirm) ()
  "Ends the input with a newline, and queues it to be read."
  (let ((input (send self :input)))
    (when (and (> (string-length input) *hemlock-minimum-interactive-input-length*)
               (not (equal input (first history))))
      (setq history (firstn (min history-length (1+ (length history))) (cons input history))))
    (move-bp input-bp (insert (last-bp buffer) #\return))
    (without-interrupts
      (setq queue (append queue (list (string-append input #\return)))))))

(defmethod (hemlock-typescript :start-afresh) ()
  "Ignores all input, confirmed or not, and goes on at the end of the buffer."
  (hemlock-deliver-events)
  (unless (beg-line-p (last-bp buffer))
    (insert (last-bp buffer) #\return))
  (without-interrupts
    (setq queue nil index (string-length text) column 0))
  (move-bp output-bp (last-bp buffer))
  (move-bp input-bp (last-bp buffer)))

;;; In the process that prints and reads

(defmethod (hemlock-typescript :tyo) (character)
  (send self :string-out (string character)))

(defmethod (hemlock-typescript :string-out) (string &optional start end)
  (let* ((piece (substring string (or start 0) end))
         (newline (string-reverse-search-char #\return piece)))
    (setq column (+ (string-length piece) (if newline (- -1 newline) column)))
    (incf output-count)
    (hemlock-post self :show piece)))

(defmethod (hemlock-typescript :fresh-line) ()
  (unless (zerop column)
    (send self :tyo #\return)
    t))

(defmethod (hemlock-typescript :read-cursorpos) (&optional (units :pixel))
  (values (if (eq units :pixel) (* column (space-width buffer)) column) 0))

(defmethod (hemlock-typescript :next-input) ()
  "Starts on the oldest confirmed input, and returns it."
  (let ((input (without-interrupts (pop queue))))
    (when input
      (setq text input index 0 column 0)
      (hemlock-post self :pass-over (string-length input))
      input)))

(defmethod (hemlock-typescript :tyi) (&optional ignore)
  (loop until (or (< index (string-length text)) (send self :next-input))
        do (send server :await-input self (not (equal text ""))))
  (aref text (1- (incf index))))

(defmethod (hemlock-typescript :untyi) (ignore)
  (decf index))

(defmethod (hemlock-typescript :listen) ()
  (and (or queue (< index (string-length text))) t))

(defmethod (hemlock-typescript :tyi-no-hang) (&optional ignore)
  (and (send self :listen) (send self :tyi)))

(defmethod (hemlock-typescript :clear-input) ()
  (setq index (string-length text))
  nil)

(defmethod (hemlock-typescript :skip-blank-rest) ()
  "Drops what is left of this input if that is only white space, so that a program that reads does not get it."
  (unless (string-search-not-set '(#\space #\tab #\return) text index)
    (send self :clear-input)))
