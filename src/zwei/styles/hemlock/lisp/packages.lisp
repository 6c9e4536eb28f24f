;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The current package of a buffer.

(defstylevariable *hemlock-current-package* "USER" :string
  "The name of the package that the Lisp commands use. The Package file option gives a buffer its own.")

(defun hemlock-package-name (&optional (buffer *interval*))
  (let ((attribute (send buffer :get-attribute :package)))
    (string-upcase (or (cdr (assq '*hemlock-current-package* (local-variables buffer)))
                       (if (consp attribute) (first attribute) attribute)
                       (symeval-globally '*hemlock-current-package*)))))

(defun hemlock-buffer-slave (buffer)
  (let ((typescript (send buffer :get 'hemlock-typescript)))
    (and typescript (send typescript :server))))

(defun hemlock-shown-package-name (buffer)
  (and (not (hemlock-buffer-slave buffer)) (hemlock-package-name buffer)))

(setq *hemlock-package-name-function* 'hemlock-shown-package-name)

(defun hemlock-take-package-option (buffer ignore)
  (kill-local-variable '*hemlock-current-package* buffer)
  (set-local-variable '*hemlock-current-package* (hemlock-package-name buffer) buffer))

(push '("Package" . hemlock-take-package-option) *hemlock-file-option-handlers*)

(defun hemlock-set-package (name buffer)
  (send buffer :set-attribute :package (intern name "KEYWORD"))
  (set-local-variable '*hemlock-current-package* name buffer))

(defun hemlock-note-slave-package (slave name)
  (dolist (buffer (send slave :buffers))
    (unless (equal name (hemlock-package-name buffer))
      (hemlock-set-package name buffer))))

(defun hemlock-package-named (name)
  "The package called NAME, which is made if need be."
  (or (find-package name) (make-package name)))

(defun hemlock-editor-package ()
  (or (find-package (hemlock-package-name)) *package*))

(defstylecom hemlock-set-buffer-package ()
        "Chooses the package that the Lisp commands use in this buffer. In a slave's buffer, it is the slave's." (km)
  (let ((name (string-upcase (string-trim *blanks* (read-string "Package name:" :default (hemlock-package-name)))))
        (slave (hemlock-buffer-slave *interval*)))
    (cond (slave (hemlock-call-in-slave (hemlock-checked-slave slave) "change of package"
                                        #'(lambda () (setq *package* (hemlock-package-named name))))
                 (hemlock-note-slave-package slave name))
          (t (when (mode-on-p 'hemlock-eval-mode)
               (hemlock-package-named name))
             (hemlock-set-package name *interval*))))
  dis-none)
