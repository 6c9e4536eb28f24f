;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Facts about the place where this machine runs.

(defvar site-name :hornet
  "The name that DEFSITE last gave.")

(defvar site-option-alist '((:short-site-name . "Hornet") (:long-site-name . "A Hornet Lisp Machine") (:standalone . t))
  "The site options, each (keyword . value).")

(defvar *site-variables* nil
  "A list of (variable keyword converter) for each variable that follows a site option.")

(defun get-site-option (keyword)
  "The value of the site option KEYWORD, or NIL if it has none."
  (cdr (assq keyword site-option-alist)))

(defun update-site-variable (variable keyword converter)
  (set variable (funcall converter (get-site-option keyword))))

(defun define-site (name options)
  (setq site-name name
        site-option-alist options)
  (when (get-site-option :timezone)
    (setq time:*timezone* (get-site-option :timezone)))
  (dolist (entry *site-variables* name)
    (apply #'update-site-variable entry)))

(defmacro defsite (name &body options)
  "Names this site and replaces its options.  Each of OPTIONS is (keyword form)."
  `(define-site ',name (list ,@(mapcar #'(lambda (option) `(cons ',(first option) ,(second option))) options))))

(defun follow-site-option (variable keyword converter)
  (setq *site-variables* (cons (list variable keyword converter)
                               (remq (assq variable *site-variables*) *site-variables*)))
  (update-site-variable variable keyword converter)
  variable)

(defmacro define-site-variable (variable keyword &optional documentation)
  "Defines VARIABLE to hold the value of the site option KEYWORD, now and after each DEFSITE."
  `(progn (defvar ,variable nil ,documentation)
          (follow-site-option ',variable ',keyword 'identity)))

(defmacro define-site-host-list (variable keyword &optional documentation)
  "Like DEFINE-SITE-VARIABLE, where the option lists names of hosts and VARIABLE is to hold the hosts."
  `(progn (defvar ,variable nil ,documentation)
          (follow-site-option ',variable ',keyword #'(lambda (names) (mapcar #'parse-host names)))))

(defun short-site-name ()
  "A brief name for this site."
  (or (get-site-option :short-site-name) (string site-name)))

(defun long-site-name ()
  "The full name of this site."
  (or (get-site-option :long-site-name) (short-site-name)))
