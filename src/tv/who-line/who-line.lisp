;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The who line: mouse documentation above, and below it the time, the user, a process and the open files.

(defvar who-line-process nil "The process that the who line describes, or NIL for the selected window's.")
(defvar last-who-line-process nil "The process that the who line last described.")
(defvar who-line-documentation-window nil "The who line's window for mouse documentation.")
(defvar who-line-file-state-sheet nil "The who line's window for open files.")
(defvar *who-line-fields* nil "The windows of the who line's second line, from left to right.")
(defvar *who-line-documentation-p* t "False if the user has turned mouse documentation off.")
(defvar *who-line-changed-p* nil "True if the who line should be updated without waiting for the next second.")

(defflavor who-line-sheet
        (text-function                          ;Returns the string to show.
         (columns nil)                          ;NIL for all the rest of the line.
         (shown-text nil))
        (minimum-window)
  (:inittable-instance-variables text-function columns)
  (:gettable-instance-variables columns)
  (:default-init-plist :superior who-line-screen :blinker-p nil :more-p nil :priority -2 :activate-p t)
  (:documentation "One field of the who line."))

(defmethod (who-line-sheet :update) ()
  (let ((text (or (reporting-errors ("the who line") (string (or (funcall text-function) ""))) "")))
    (without-interrupts
      (when (and (not (equal text shown-text)) (sheet-can-draw-p self))
        (setq shown-text (string-append text))
        (sheet-clear self)
        (send self :string-out-explicit text 2 1 width nil nil nil)))))

(defmethod (who-line-sheet :after :refresh) (&rest ignore)
  (send self :clobbered))

(defmethod (who-line-sheet :clobbered) ()
  (setq shown-text nil)
  (who-line-note-change))

(defun who-line-note-change ()
  "Has the who line brought up to date soon."
  (setq *who-line-changed-p* t))

(defun who-line-clobbered ()
  "Has all of the who line drawn again."
  (dolist (window (sheet-inferiors who-line-screen))
    (send window :clobbered)))

(defun who-line-update ()
  "Brings the who line up to date."
  (setq *who-line-changed-p* nil
        last-who-line-process (reporting-errors ("the who line") (who-line-current-process)))
  (dolist (window (sheet-inferiors who-line-screen))
    (send window :update)))

;;; The fields

(defun who-line-documentation (&optional (on-p t))
  "Turns the line of mouse documentation on or off."
  (setq *who-line-documentation-p* on-p)
  (who-line-note-change)
  on-p)

(defun who-line-mouse-text ()
  "What the mouse would do now, unless there are notifications to announce."
  (cond (pending-notifications
         (format nil "~A ~D notification~:P waiting: type Terminal N. ~0@*~A"
                 (if (evenp (floor (si:milliseconds) 1000)) "*****" "     ") (length pending-notifications)))
        ((not *who-line-documentation-p*) nil)
        ((memq window-owning-mouse '(t :usurped)) who-line-mouse-grabbed-documentation)
        ((typep mouse-window 'sheet) (send mouse-window :who-line-documentation-string))))

(defun who-line-time-text ()
  "The date and time."
  (multiple-value-bind (seconds minutes hours day month year) (get-decoded-time)
    (format nil "~2,'0D//~2,'0D//~2,'0D ~2,'0D:~2,'0D:~2,'0D" month day (mod year 100) hours minutes seconds)))

(defun who-line-user-text ()
  "Who is logged in."
  user-id)

(defun who-line-current-process ()
  "The process that the who line is to describe, or NIL."
  (or who-line-process (and selected-window (send selected-window :process))))

(defun who-line-package-text ()
  "The current package of the process described."
  (let* ((process last-who-line-process)
         (current (or (and (null who-line-process) selected-window (send-if-handles selected-window :package))
                      (and process (symeval-in-stack-group '*package* (send process :stack-group))))))
    (and (packagep current)
         (let ((names (cons (package-name current) (package-nicknames current))))
           (string-append (first (stable-sort (copylist names) #'< :key #'string-length)) ":")))))

(si:declare-operations :package)

(defun who-line-run-state (&optional (process last-who-line-process))
  "What PROCESS is doing."
  (cond (process (send process :run-state))
        (selected-window "No process")
        (t "No selected window")))

;;; Making it and keeping it up to date

(defun make-who-line ()
  "Makes the who line's windows."
  (flet ((field (name text-function &rest options)
           (apply #'make-instance 'who-line-sheet :name name :text-function text-function options)))
    (setq who-line-documentation-window (field "Mouse Documentation" 'who-line-mouse-text :reverse-video-p t)
          who-line-file-state-sheet (make-instance 'who-line-file-sheet :name "Files")
          *who-line-fields* (list (field "Time" 'who-line-time-text :columns 19)
                                  (field "User" 'who-line-user-text :columns 12)
                                  (field "Package" 'who-line-package-text :columns 14)
                                  (field "Run State" 'who-line-run-state :columns 22)
                                  who-line-file-state-sheet)))
  (pushnew 'who-line-note-file-stream fs:*file-stream-hooks*)
  (lay-out-who-line))

(defun lay-out-who-line ()
  "Shares the who line's screen among its windows, which are not exposed."
  (let ((width (sheet-width who-line-screen))
        (middle (floor who-line-height 2))
        (left 0))
    (flet ((place (window &rest edges)
             (lexpr-send window :set-edges edges)
             (send window :expose)))
      (place who-line-documentation-window 0 0 width middle)
      (dolist (window *who-line-fields*)
        (let* ((columns (send window :columns))
               (right (if columns (min width (+ left (* columns (sheet-char-width window)))) width)))
          (place window left middle right who-line-height)
          (setq left right))))))

(defun who-line-state ()
  "What the who line shows that can change without its being told."
  (let ((process (who-line-current-process)))
    (list process (who-line-run-state process) selected-window who-line-mouse-grabbed-documentation
          (length pending-notifications))))

(defun who-line-top-level ()
  "Updates the who line whenever its state changes, and on each second."
  (do-forever
    (who-line-update)
    (when (and pending-notifications selected-window)
      (reporting-errors ("the who line")
        (send-if-handles selected-window :print-waiting-notifications)))
    (let ((next-second (* 1000 (1+ (floor (si:milliseconds) 1000)))))
      (unless (reporting-errors ("the who line")
                (let ((state (who-line-state)))
                  (si:process-wait-until next-second "Who Line"
                                         #'(lambda () (or *who-line-changed-p* (not (equal state (who-line-state)))))))
                t)
        (si:process-wait-until next-second "Who Line" #'false)))))
