;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Peek's displays, and what the mouse can do to the things in them.

(defun peek-heading (string)
  "An item of a line of text with an empty line beneath."
  (list nil (scroll-parse-item string) (scroll-parse-item "")))

(defun peek-menu-entry (menu-function object what text &optional (width 0))
  "An entry descriptor for TEXT, cut to WIDTH unless that is 0. A click calls MENU-FUNCTION on OBJECT, a WHAT."
  `(:mouse (nil :eval (,menu-function ',object) :documentation ,(format nil "Any button: Menu for this ~A." what))
           :string ,(if (< 0 width (string-length text)) (substring text 0 width) text)))

(defun peek-act-on (object title commands)
  "Offers COMMANDS for OBJECT. Each is (name action documentation [confirm-p]); an action is a function or a message."
  (let ((command (menu-choose (loop for command in commands
                                    collect (list (first command) :value command :documentation (third command)))
                              title)))
    (when command
      (destructuring-bind (name action ignore &optional confirm-p) command
        (when (or (not confirm-p) (mouse-y-or-n-p (format nil "Click here to ~(~A~) ~A" name title)))
          (reporting-errors ("Peek")
            (if (keywordp action) (send object action) (funcall action object))))))))

(defun peek-describe (object)
  "Describes OBJECT on a pop-up window."
  (with-pop-up-text (*standard-output* (concise-string object))
    (describe object)))

(defconst peek-looking-commands '(("Describe" peek-describe "Describe it.")
                                  ("Inspect" inspect "Look inside it with the Inspector."))
  "The commands that end each of Peek's menus.")

;;; Processes

(defun peek-debug-process (process)
  "Enters the debugger in PROCESS, on a pop-up window."
  (with-pop-up-text (*terminal-io* (format nil "Debugging ~A" (send process :name)))
    (eh process)))

(defun peek-set-priority (process)
  "Asks for a new priority for PROCESS."
  (let ((priority (send process :priority)))
    (when (confirm-variable-values `((,(locf priority) "Priority" :number)) (send process :name))
      (send process :set-priority priority))))

(defun peek-unarrest (process)
  "Revokes all the arrest reasons of PROCESS."
  (dolist (reason (send process :arrest-reasons))
    (send process :revoke-arrest-reason reason)))

(defun peek-process-menu (process)
  "Offers what can be done to PROCESS. The keyboard and mouse cannot be stopped, as they could not be started again."
  (peek-act-on process (send process :name)
               `(,@(and (not (memq process (list kbd-process mouse-process)))
                        '(("Arrest" :arrest-reason "Stop it until Un-Arrest.")
                          ("Un-Arrest" peek-unarrest "Let it run again.")
                          ("Flush" :flush "Make it wait for ever, or until it is reset." t)
                          ("Kill" :kill "Get rid of it." t)
                          ("Debugger" peek-debug-process "Look at its stack in the debugger.")
                          ("Priority" peek-set-priority "Change its priority.")))
                 ("Reset" :reset "Make it start again." t)
                 ,@peek-looking-commands)))

(defun peek-share-meter (process)
  "A function that returns the percentage of the time since it was last called that PROCESS has run."
  (let ((then (time))
        (used (send process :total-run-time))
        (share 0))
    #'(lambda ()
        (let ((elapsed (time-difference (time) then)))
          (when (>= elapsed 30)
            (setq share (clamp 0 (round (* -100 (- (shiftf used (send process :total-run-time)) used)) elapsed) 100)
                  then (time))))
        share)))

(defun peek-idle-text (process)
  "How long ago PROCESS last ran."
  (let ((seconds (send process :idle-time)))
    (cond ((null seconds) "forever")
          ((< seconds 1) "")
          ((< seconds 60) (format nil "~D sec" seconds))
          ((< seconds 3600) (format nil "~D min" (floor seconds 60)))
          (t (format nil "~D hr" (floor seconds 3600))))))

(defun peek-process-item (process)
  "The line for PROCESS."
  (let ((name (string (send process :name))))
    (scroll-parse-item (peek-menu-entry 'peek-process-menu process "process" name 29)
                       `(:string "" ,(max 1 (- 30 (string-length name))))
                       `(:function ,process (:run-state) 20)
                       `(:function ,process (:priority) nil "~8D")
                       `(:function ,(peek-share-meter process) nil nil "~5D%")
                       `(:function ,#'(lambda () (// (send process :total-run-time) 60.0)) nil nil "~9,1F s  ")
                       `(:function peek-idle-text (,process)))))

(define-peek-mode peek-processes #/P "Active Processes" "List every process, with its state and its share of the time."
  (list nil
        (peek-heading (format nil "~30A~20A~8@A~6@A~11@A  ~A"
                              "Process Name" "State" "Priority" "CPU" "Run Time" "Idle"))
        (scroll-maintain-list #'(lambda () (reverse all-processes)) #'peek-process-item)))

;;; Windows

(defun peek-window-menu (window)
  "Offers what can be done to WINDOW."
  (peek-act-on window (string (send window :name))
               `(,@(and (neq (sheet-get-screen window) who-line-screen)
                        '(("Select" :mouse-select "Show it, and give it the keyboard if it can take that.")
                          ("Expose" :expose "Show it.")
                          ("Bury" :bury "Put it beneath the other windows.")
                          ("Deactivate" :deactivate "Take it out of its superior." t)
                          ("Kill" :kill "Get rid of it and its process." t)
                          ("Attributes" edit-window-attributes "See and change its attributes.")))
                 ,@peek-looking-commands)))

(defun peek-window-status (window)
  "The status and edges of WINDOW."
  (format nil "~20A~{~5D~}" (string-capitalize-words (string (send window :status))) (sheet-rectangle window)))

(defun peek-window-inferiors (sheet indent)
  "An item for the inferiors of SHEET, and theirs in turn."
  (scroll-maintain-list
    #'(lambda () (subset-not #'sheet-temporary-bit-array (sheet-inferiors sheet)))
    #'(lambda (window)
        (let ((name (string (send window :name))))
          (list nil
                (scroll-parse-item `(:string "" ,indent)
                                   (peek-menu-entry 'peek-window-menu window "window" name)
                                   `(:string "" ,(max 1 (- 48 indent (string-length name))))
                                   `(:function peek-window-status (,window)))
                (peek-window-inferiors window (+ indent 2)))))))

(define-peek-mode peek-window-hierarchy #/W "Window Hierarchy" "Show the active windows of each screen, topmost first."
  (scroll-maintain-list #'(lambda () all-the-screens)
                        #'(lambda (screen)
                            (list nil
                                  (scroll-parse-item (string (send screen :name)))
                                  (peek-window-inferiors screen 2)
                                  (scroll-parse-item "")))))

;;; Files and servers

(defun peek-abort-stream (stream)
  "Closes STREAM, leaving no trace of any file that it was writing."
  (send stream :close :abort))

(defun peek-stream-menu (stream)
  "Offers what can be done to the open file STREAM."
  (peek-act-on stream (princ-to-string (send stream :truename))
               `(("Close" :close "Close it, keeping whatever has been written." t)
                 ("Abort" peek-abort-stream "Close it, discarding whatever has been written." t)
                 ,@peek-looking-commands)))

(defun peek-stream-progress (stream)
  "Which way STREAM goes, and how far it has got."
  (let ((position (ignore-errors (send stream :read-pointer)))
        (length (and (eq (send stream :direction) :input) (ignore-errors (send stream :length)))))
    (format nil "~(~A~)~@[, at ~D~]~@[ of ~D~]" (send stream :direction) position length)))

(defun peek-open-streams ()
  "The open files, the oldest first."
  (reverse (send who-line-file-state-sheet :open-streams)))

(defun peek-count-heading (list-function control)
  "A heading that FORMAT makes from CONTROL and the length of what LIST-FUNCTION returns."
  (peek-heading `(:function ,#'(lambda () (length (funcall list-function))) nil nil ,control)))

(define-peek-mode peek-file-system #/F "File System Status" "List the files that are open."
  (list nil
        (peek-count-heading 'peek-open-streams "~D open file~:P.")
        (scroll-maintain-list 'peek-open-streams
                              #'(lambda (stream)
                                  (scroll-parse-item (peek-menu-entry 'peek-stream-menu stream "file"
                                                                      (princ-to-string (send stream :truename)))
                                                     `(:function peek-stream-progress (,stream) nil "   ~A"))))))

(define-peek-mode peek-servers #/S "Servers" "List the servers that programs have told the who line of."
  (list nil
        (peek-count-heading 'active-servers "~D server~:P.")
        (scroll-maintain-list 'active-servers
                              #'(lambda (server)
                                  (destructuring-bind (connection contact-name process &rest ignore) server
                                    (scroll-parse-item (format nil "~20A~40A" contact-name connection)
                                                       (and process
                                                            (peek-menu-entry 'peek-process-menu process "process"
                                                                             (string (send process :name))))))))))

(define-peek-mode peek-help #/H "Help" "Explain Peek's modes."
  (scroll-string-item-with-embedded-newlines
    (format nil "Peek shows the state of the machine and keeps it up to date.~@
                 Type a key, or click in the menu above:~2%~
                 ~:{  ~C  ~20A~*~A~%~}~@
                 ~2@TQ  Leave Peek.~@
                 ~2@TZ  Update every two seconds, or as many as the number typed before it.~2%~
                 Control-V and Meta-V scroll, and Space updates the display at once.~@
                 Click on the name of a process, a window or a file for a menu of things to do to it."
            *peek-modes*)))
