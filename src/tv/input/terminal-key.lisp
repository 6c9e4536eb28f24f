;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The Terminal key gives commands to the window system itself.

(defvar *escape-keys* nil "An alist of (character function documentation option...). See ADD-ESCAPE-KEY.")

(defun add-escape-key (char function documentation &rest options)
  "Makes Terminal CHAR evaluate FUNCTION if it is a list, or else call it with the numeric argument or NIL.
It runs in a new process unless OPTIONS has :KEYBOARD-PROCESS. With :TYPEAHEAD, what was typed before stays with the
selected window, and what is typed after waits for the command."
  (setq *escape-keys* (add-key-entry (list* (key-upcase char) function documentation (copylist options)) *escape-keys*))
  nil)

(defun remove-escape-key (char)
  "Makes Terminal CHAR do nothing."
  (setq *escape-keys* (remq (assq (key-upcase char) *escape-keys*) *escape-keys*))
  nil)

(defun kbd-read-escape-command ()
  "Reads the rest of a Terminal command. Returns its key and its numeric argument."
  (loop with sign = 1
        with number = nil
        for key = (kbd-next-key)
        do (cond ((<= #/0 key #/9) (setq number (+ (* 10 (or number 0)) (- key #/0))))
                 ((= key #/-) (setq sign -1))
                 (t (return (values (key-upcase key) (if number (* sign number) (and (minusp sign) -1))))))))

(defun kbd-esc (&rest ignore)
  "What the Terminal key does, in the keyboard process: reads a command and runs it."
  (multiple-value-bind (key argument) (kbd-read-escape-command)
    (let* ((entry (assq key *escape-keys*))
           (options (cdddr entry))
           (command #'(lambda ()
                        (if (consp (second entry)) (eval (second entry)) (funcall (second entry) argument)))))
      (cond ((null entry)
             (unless (= key #\rubout)
               (beep nil default-screen)))
            ((memq :keyboard-process options)
             (when (memq :typeahead options)
               (kbd-leave-typeahead))
             (funcall command))
            ((memq :typeahead options) (run-holding-keyboard "Terminal Key" command))
            (t (process-run-function "Terminal Key" command))))))

(defmacro define-terminal-command (name key options documentation &body body)
  "Defines a command of the Terminal key. BODY sees its numeric ARGUMENT."
  `(progn (defun ,name (&optional argument)
            ,documentation
            (ignore argument)
            ,@body)
          (add-escape-key ,key ',name ,documentation ,@options)))

(defun toggled (argument state)
  "The new state of a switch: off for the ARGUMENT 0, on for another number, and otherwise the opposite of STATE."
  (if argument (not (zerop argument)) (not state)))

(define-terminal-command kbd-escape-help #\help (:typeahead) "Show this list"
  (with-pop-up-text (stream "Terminal Key Help")
    (format stream "Type Terminal, then a number if you want one, then one of these keys:~2%")
    (loop for (char nil documentation) in *escape-keys*
          for text = (eval documentation)
          when text
            do (format stream "  ~:C~24T~A~%" char text))
    (format stream "~%Terminal Rubout does nothing.~%")))

(define-terminal-command kbd-switch-windows #/S (:typeahead)
  "Select the previous window; n the nth, 1 each in turn, 0 one that wants attention"
  (let* ((count (or argument 2))
         (current (selected-team))
         (others (previous-windows))
         (reach (min (length others) (if (= (abs count) 1) (length others) (1- (abs count)))))
         (window (cond ((zerop count) (without-interrupts (pop *interesting-windows*)))
                       ((null others) nil)
                       ((minusp count) (first others))
                       (t (nth (1- reach) others)))))
    (cond ((null window) (beep nil default-screen))
          (t (send window :mouse-select)
             (when (and current (minusp count))
               (let ((rest (remq current (previous-windows))))
                 (set-previous-windows (append (firstn (1- reach) rest) (list current) (nthcdr (1- reach) rest)))))))))

(define-terminal-command kbd-other-exposed-window #/O (:typeahead) "Select another window that is in full view"
  (let ((window (loop for window in (reverse (previous-windows))
                      when (sheet-visible-p window)
                        return window)))
    (if window (send window :mouse-select) (beep nil default-screen))))

(define-terminal-command kbd-complement #/C () "Exchange black and white"
  (%set-display-inverse (toggled argument (%display-inverse-p))))

(define-terminal-command kbd-toggle-window-more #/M () "Turn **MORE** on or off in this window; 0 off, 1 on"
  (when selected-window
    (send selected-window :set-more-p (toggled argument (send selected-window :more-p)))))

(define-terminal-command kbd-toggle-more #\c-m () "Turn **MORE** on or off in all windows; 0 off, 1 on"
  (setq more-processing-global-enable (toggled argument more-processing-global-enable)))

(define-terminal-command kbd-arrest #/A () "Stop the process that the who line shows; with - let it go on"
  (let ((process (who-line-current-process)))
    (cond ((null process) (beep nil default-screen))
          ((and argument (minusp argument)) (send process :revoke-arrest-reason))
          (t (send process :arrest-reason)))))

(define-terminal-command kbd-choose-who-line-process #/W ()
  "Make the who line show the next process; 1 the selected window's, 2 keep this one"
  (setq who-line-process (selectq argument
                           (1 nil)
                           (2 (who-line-current-process))
                           (otherwise (or (second (memq (who-line-current-process) all-processes))
                                          (first all-processes))))))

(define-terminal-command kbd-set-deexposed-actions #/T ()
  "What this window does when hidden; 0 wait, 1 notify, 2 go on typing out"
  (when selected-window
    (send selected-window :set-deexposed-typeout-action (selectq argument (0 :normal) (2 :permit) (otherwise :notify)))
    (send selected-window :set-deexposed-typein-action (if (eql argument 0) :normal :notify))))

(define-terminal-command kbd-finger #/F (:typeahead) "Show who is logged in"
  (with-pop-up-text (stream "Who Is Logged In")
    (format stream "~A is at this machine's console. There is no network, so no others can be asked.~%" user-id)))

(define-terminal-command kbd-show-notifications #/N (:typeahead) "Show notifications; 1 all so far, 2 put them off"
  (if (eql argument 2)
      (defer-notifications)
      (with-pop-up-text (stream "Notifications")
        (let ((waiting (take-waiting-notifications)))
          (cond ((eql argument 1) (print-notifications stream))
                (waiting (dolist (notification waiting)
                           (print-notification-text stream (first notification) (second notification))))
                (t (format stream "No notifications are waiting.~%")))))))

(define-terminal-command kbd-hardcopy #/Q () "Print the screen; 1 the selected window"
  (let* ((sheet (if (and (eql argument 1) selected-window) selected-window main-screen))
         (width (sheet-width sheet))
         (height (sheet-height sheet))
         (copy (sheet-make-pixels sheet)))
    (call-with-blinkers-hidden #'(lambda () (%transfer-pixels alu-seta width height sheet 0 0 copy 0 0)))
    (hardcopy-bit-array copy 0 0 width height :title (sheet-name sheet))))

(define-terminal-command kbd-next-mouse-screen #/≥ () "Move the mouse to the next screen"
  (let ((screens (rem-if-not #'sheet-exposed-p (remq who-line-screen all-the-screens))))
    (mouse-move-to-screen (or (second (memq mouse-sheet screens)) (first screens)))))

(define-terminal-command kbd-screen-redisplay #\clear-screen () "Clear the screen and draw every window again"
  (dolist (screen (list main-screen who-line-screen))
    (send screen :refresh)))

(define-terminal-command kbd-clear-typeahead #\clear-input (:keyboard-process) "Forget what has been typed ahead"
  (io-buffer-clear kbd-io-buffer)
  (when selected-window
    (send-if-handles selected-window :clear-input)))

(define-terminal-command kbd-remove-temporary-windows #\c-t () "Take away all pop-up windows"
  (map-over-exposed-sheets #'sheet-dismiss-temporary-inferiors))

(define-terminal-command kbd-clear-locks #\c-clear-input (:keyboard-process) "Unlock all windows, in an emergency"
  (sheet-clear-locks))
