;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Logging in and out, and init files whose effects can be undone.

(defvar logout-list nil
  "The forms that LOGOUT evaluates, to undo what the init file did.")

(defvar user-init-options nil
  "The options given to LOG1, for the init file to look at.")

(defvar login-history nil
  "A list of (user-id host machine time) for each login since this world was made, the latest first.")

(defun logout ()
  "Undoes the user's init file, and leaves nobody logged in."
  (do () ((null logout-list))
    (eval (pop logout-list)))
  (setq user-id "")
  (initializations 'logout-initialization-list t)
  t)

(defun login (name &optional host inhibit-init-file)
  "Logs in as NAME, and loads LISPM.INIT from the home directory if it is there. HOST may be T, to skip that."
  (unless (equal user-id "")
    (logout))
  (setq user-id (string-upcase (string name)))
  (push (list user-id (send associated-machine :name) (machine-instance) (get-universal-time)) login-history)
  (initializations 'login-initialization-list t)
  (unless (or inhibit-init-file (eq host t))
    (let ((init-file (probef (send (fs:user-homedir) :new-pathname :name "LISPM" :type "INIT" :version :newest))))
      (when init-file
        (load init-file :package "USER" :set-default-pathname nil))))
  t)

(defun log1 (name &rest options &key host (init t) &allow-other-keys)
  "Like LOGIN, with keyword OPTIONS that the init file finds in SI:USER-INIT-OPTIONS."
  (let ((user-init-options options))
    (login name host (not init))))

(defun undoable-forms-1 (undo-list-name forms &optional (complaint ""))
  "Evaluates FORMS, and pushes forms that undo them on the list in the variable UNDO-LIST-NAME.
A function or special form says how it is undone by its :UNDO-FUNCTION property."
  (dolist (form forms)
    (let* ((head (and (consp form) (symbolp (car form)) (car form)))
           (expansion (macroexpand-1 form)))
      (cond ((get head :undo-function)
             (push (funcall (get head :undo-function) form) (symeval undo-list-name))
             (eval form))
            ((eq head 'progn) (undoable-forms-1 undo-list-name (cdr form) complaint))
            ((neq expansion form) (undoable-forms-1 undo-list-name (list expansion) complaint))
            (t (when (and head (neq head 'quote))
                 (format *error-output* "~&A form of ~S will not be undone ~A.~%" head complaint))
               (eval form))))))

(defmacro login-forms (&body forms)
  "Evaluates FORMS so that LOGOUT undoes them."
  `(undoable-forms-1 'logout-list ',forms "at logout"))

(defmacro login-setq (&rest variables-and-values)
  "Like SETQ, but LOGOUT restores the old values."
  `(login-forms (setq . ,variables-and-values)))

(defun login-eval (undo-form)
  "Has LOGOUT evaluate UNDO-FORM."
  (push undo-form logout-list))

(defun (setq :undo-function) (form)
  `(progn . ,(loop for (variable) on (cdr form) by #'cddr
                   collect (if (boundp variable) `(set ',variable ',(symeval variable)) `(makunbound ',variable)))))

(defun (setq-globally :undo-function) (form)
  `(progn . ,(loop for (variable) on (cdr form) by #'cddr
                   collect (if (boundp-globally variable)
                               `(set-globally ',variable ',(symeval-globally variable))
                             `(makunbound-globally ',variable)))))

(defun (pkg-goto-globally :undo-function) (ignore)
  `(pkg-goto-globally ',(symeval-globally '*package*)))

(defun (add-initialization :undo-function) (form)
  `(delete-initialization ,(second form) . ,(cdddr form)))

(defun undo-definition (form)
  (let ((spec (second form)))
    (if (fdefinedp spec) `(fdefine ',spec ',(fdefinition spec)) `(fundefine ',spec))))

(dolist (definer '(defun defsubst deff macro defmacro))
  (putprop definer 'undo-definition :undo-function))
