;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Making, choosing and killing eval servers, and giving them work.

(defstylevariable *hemlock-current-eval-server* nil :anything "The slave that evaluates and compiles, or NIL.")
(defstylevariable *hemlock-current-compile-server* nil :anything "The slave that compiles files instead, or NIL.")
(defstylevariable *hemlock-confirm-slave-creation* t :boolean "Whether to ask before making a slave.")
(defstylevariable *hemlock-ask-about-old-servers* t :boolean
  "Whether to offer the slaves that exist, when there is no current one, before making another.")
(defstylevariable *hemlock-slave-utility* nil :anything
  "NIL, or a function, such as LOAD, that each new slave calls first. A slave is a process here, not a Unix program.")
(defstylevariable *hemlock-slave-utility-switches* nil :anything "The arguments for Slave Utility.")

(defstylemode hemlock-typescript-mode "Typescript"
  "A slave prints into this buffer, and Return sends it what has been typed at the end." :precedence 5)

(defvar *hemlock-slaves* nil "The slaves that have been made and not found dead, oldest first.")

(defun hemlock-slave-trouble (slave)
  "Why SLAVE cannot be used, or NIL."
  (cond ((not (typep slave 'hemlock-slave)) (format nil "~S is not an eval server." slave))
        ((not (send slave :alive-p)) (format nil "~A is dead." (send slave :name)))
        ((set-difference (send slave :buffers) *zmacs-buffer-list*)
         (format nil "A buffer of ~A has been deleted." (send slave :name)))))

(defun hemlock-checked-slave (slave)
  "SLAVE, if it can be used. If not, it stops being the global server, so that the next command can make another."
  (let ((trouble (hemlock-slave-trouble slave)))
    (when trouble
      (dolist (variable '(*hemlock-current-eval-server* *hemlock-current-compile-server*))
        (when (eq (symeval-globally variable) slave)
          (set-globally variable nil)))
      (barf "~A" trouble))
    slave))

(defun hemlock-slave-alist (&optional all-p)
  "The slaves by name: those that can be used, or with ALL-P all that are alive."
  (setq *hemlock-slaves* (subset #'(lambda (slave) (send slave :alive-p)) *hemlock-slaves*))
  (loop for slave in *hemlock-slaves*
        when (or all-p (not (hemlock-slave-trouble slave))) collect (cons (send slave :name) slave)))

(defun hemlock-prompt-slave (prompt &optional all-p)
  (let ((alist (or (hemlock-slave-alist all-p) (barf "There are no eval servers."))))
    (cdr (completing-read prompt alist :default (car (or (rassq *hemlock-current-eval-server* alist) (first alist)))))))

(defun hemlock-interactive-buffer (name &rest minor-modes)
  (let ((buffer (special-buffer name 'lisp-mode)))
    (send buffer :set-minor-modes minor-modes)
    buffer))

(defun hemlock-background-name (name)
  (string-append "Background " name))

(defun hemlock-slave-name-free-p (name)
  (not (or (find-buffer-named name) (find-buffer-named (hemlock-background-name name))
           (ass #'string-equal name (hemlock-slave-alist t)))))

(defun hemlock-new-slave-name ()
  (loop for number from 1
        for name = (format nil "Slave ~D" number)
        when (hemlock-slave-name-free-p name) return name))

(defun hemlock-create-slave (&optional (name (hemlock-new-slave-name)))
  (unless (hemlock-slave-name-free-p name)
    (barf "The name ~A is in use." name))
  (when (and *hemlock-confirm-slave-creation*
             (not (hemlock-ask (format nil "Create the slave ~A? (y or n)" name)
                               `(((#\return . ,hemlock-yes-keys) t "Yes.") (,hemlock-no-keys nil "No.")))))
    (barf))
  (let ((slave (make-instance 'hemlock-slave :name name)))
    (send slave :start (hemlock-interactive-buffer name 'hemlock-typescript-mode)
          (hemlock-interactive-buffer (hemlock-background-name name) 'hemlock-typescript-mode)
          (and *hemlock-slave-utility* (cons *hemlock-slave-utility* *hemlock-slave-utility-switches*)))
    (dolist (buffer (send slave :buffers))
      (set-local-variable '*hemlock-current-eval-server* slave buffer))
    (setq *hemlock-slaves* (append *hemlock-slaves* (list slave)))
    slave))

(defun hemlock-old-or-new-slave ()
  (let ((alist (and *hemlock-ask-about-old-servers* (hemlock-slave-alist))))
    (if (null alist)
        (hemlock-create-slave)
      (multiple-value-bind (entry name)
          (completing-read "Existing server, or a new name:" alist :mode :permissive :default (caar alist))
        (if entry (cdr entry) (hemlock-create-slave name))))))

(defun hemlock-eval-server ()
  "The current eval server. If there is none, one is chosen or made."
  (if *hemlock-current-eval-server*
      (hemlock-checked-slave *hemlock-current-eval-server*)
    (setq *hemlock-current-eval-server* (hemlock-old-or-new-slave))))

(defun hemlock-existing-server ()
  (hemlock-checked-slave (or *hemlock-current-eval-server* (barf "There is no current eval server."))))

(defun hemlock-compile-server (&optional (otherwise 'hemlock-eval-server))
  (if *hemlock-current-compile-server* (hemlock-checked-slave *hemlock-current-compile-server*) (funcall otherwise)))

;;; Choosing

(defun hemlock-select-typescript (typescript)
  (hemlock-deliver-events)
  (select-buffer (send typescript :buffer))
  (move-point (last-bp))
  dis-text)

(defstylecom hemlock-select-slave ("C-M-C") "Selects the current eval server's buffer; with an argument, a new slave's.
A slave is a named process. All slaves and the editor share one heap, so what one defines the others see." ()
  (let ((slave (if *numeric-arg-p* (hemlock-create-slave) (hemlock-eval-server))))
    (unless (symeval-globally '*hemlock-current-eval-server*)
      (set-globally '*hemlock-current-eval-server* slave))
    (hemlock-select-typescript (send slave :interactive))))

(defstylecom hemlock-select-background ("C-M-Sh-C") "Selects the buffer in which the current eval server compiles." ()
  (hemlock-select-typescript (send (hemlock-existing-server) :background)))

(defun hemlock-set-server (variable local-p)
  (funcall (if local-p #'set-local-variable #'set-globally) variable (hemlock-prompt-slave "Server name:"))
  dis-none)

(defun hemlock-show-server (kind slave)
  (typein-line "~:[There is no current ~A server.~;The current ~A server is ~A.~]" slave kind
               (if (typep slave 'hemlock-slave) (send slave :name) slave))
  dis-none)

(defstylecom hemlock-set-eval-server () "Chooses the slave that evaluates and compiles." (km)
  (hemlock-set-server '*hemlock-current-eval-server* nil))

(defstylecom hemlock-set-buffer-eval-server () "Chooses the slave that evaluates and compiles for this buffer." (km)
  (hemlock-set-server '*hemlock-current-eval-server* t))

(defstylecom hemlock-current-eval-server () "Tells which slave evaluates and compiles for this buffer." (km)
  (hemlock-show-server "eval" *hemlock-current-eval-server*))

(defstylecom hemlock-set-compile-server () "Chooses the slave that compiles files." (km)
  (hemlock-set-server '*hemlock-current-compile-server* nil))

(defstylecom hemlock-set-buffer-compile-server () "Chooses the slave that compiles files for this buffer." (km)
  (hemlock-set-server '*hemlock-current-compile-server* t))

(defstylecom hemlock-current-compile-server () "Tells which slave compiles files for this buffer." (km)
  (hemlock-show-server "compile" (or *hemlock-current-compile-server* *hemlock-current-eval-server*)))

(defabsentcom hemlock-editor-server-name ()
  "There is no network for slaves to connect over. They are processes of this machine, which Select Slave makes.")

(defabsentcom hemlock-accept-slave-connections ()
  "There is no network for slaves to connect over. They are processes of this machine, which Select Slave makes.")

;;; Killing

(defstylecom hemlock-kill-slave () "Aborts the operations of a slave, and kills its process." (km)
  (send (hemlock-prompt-slave "Kill slave:" t) :kill)
  dis-text)

(defstylecom hemlock-kill-slave-and-buffers () "Kills a slave, and deletes its two buffers."
        ((:name "Kill Slave and Buffers"))
  (let ((slave (hemlock-prompt-slave "Kill slave:" t)))
    (send slave :kill)
    (mapc #'remove-buffer (send slave :buffers)))
  dis-text)

;;; Operations

(defstylecom hemlock-abort-operations ("H-A") "Aborts what the current eval server is doing and has queued." (km)
  (send (hemlock-existing-server) :abort-operations)
  dis-none)

(defstylecom hemlock-list-operations ("H-L") "Lists the operations that slaves have not finished." (km)
  (let ((rows (loop for (name . slave) in (hemlock-slave-alist t)
                    append (loop for operation in (send slave :operations)
                                 collect (list (hemlock-operation-state operation) name
                                               (hemlock-operation-description operation))))))
    (hemlock-pop-up (format nil "~:[There are no operations.~%~;~:*~:{~:(~9A~)~14A ~A~%~}~]" rows))))

(defun hemlock-await-operation (slave operation)
  "Returns when OPERATION is over. Leaving any other way, as by Control-Abort, aborts it."
  (flet ((over-p () (not (memq operation (send slave :operations))))
         (stuck-p () (and (send slave :waiting-on) (eq (hemlock-operation-state operation) :running))))
    (unwind-protect
        (loop initially (setq *hemlock-watching-events-p* t)
              do (process-wait "Slave" #'(lambda () (or *hemlock-events* (over-p) (stuck-p))))
                 (hemlock-deliver-events)
              until (or (over-p) (stuck-p)))
      (setq *hemlock-watching-events-p* nil)
      (unless (or (over-p) (stuck-p))
        (send slave :abort-operation operation)))))

(defun hemlock-call-in-slave (slave description function)
  "The value of FUNCTION in the process of SLAVE. An error there makes the command fail."
  (when (send slave :operations)
    (barf "~A is busy.  See List Operations." (send slave :name)))
  (let* ((outcome nil)
         (operation (send slave :queue-operation description
                          #'(lambda ()
                              (setq outcome (condition-case (problem) (list :value (funcall function))
                                              (error (list :error (send problem :report-string)))))))))
    (hemlock-await-operation slave operation)
    (selectq (first outcome)
      (:value (second outcome))
      (:error (barf "The ~A was aborted: ~A" description (second outcome)))
      (otherwise (barf "The ~A ~:[was aborted~;is waiting for input in ~A~]." description
                       (memq operation (send slave :operations)) (send slave :name))))))

(defun hemlock-inquire (description function)
  "The value of FUNCTION in the current eval server if that is idle, and otherwise in the editor."
  (let ((slave *hemlock-current-eval-server*))
    (if (and (not (hemlock-slave-trouble slave)) (send slave :waiting-on) (null (send slave :operations)))
        (hemlock-call-in-slave slave description function)
      (funcall function))))
