;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Variables that a program's user may want to set once and keep in an init file.
;;; An option alist is a list of items for TV:CHOOSE-VARIABLE-VALUES.

(defmacro define-user-option-alist (name &optional constructor documentation)
  "Defines NAME as a list of user options.
CONSTRUCTOR, if given, becomes a macro that adds one: (constructor option default name type argument...)."
  `(progn (defvar ,name nil ,@(and documentation (list documentation)))
          ,@(and constructor
                 `((defmacro ,constructor (option default &rest name-and-type)
                     (list* 'defvar-user-option option default nil ',name name-and-type))))
          ',name))

(defun user-option-name (option)
  (string-capitalize-words (string-trim "*" (string option))))

(defun add-user-option (alist option default name &optional type &rest arguments)
  "A copy of ALIST that has OPTION, in its old place or else at the end."
  (putprop option default 'user-option-default)
  (let ((item `(,option ,(or name (user-option-name option)) ,(or type :sexp) ,@arguments)))
    (if (assq option alist)
        (loop for old in alist collect (if (eq (car old) option) item old))
      (append alist (list item)))))

(defmacro defvar-user-option (option default documentation alist &optional name type &rest arguments)
  "Defines the variable OPTION, as DEFVAR does, and adds it to the option alist that the variable ALIST holds.
NAME, TYPE and ARGUMENTS are as in an item of TV:CHOOSE-VARIABLE-VALUES; ARGUMENTS are evaluated."
  `(progn (defvar ,option ,default ,@(and documentation (list documentation)))
          (setq ,alist (add-user-option ,alist ',option ,default ',name ',type ,@arguments))
          ',option))

(defun choose-user-options (alist &rest options)
  "Lets the user change the options of ALIST. OPTIONS go to TV:CHOOSE-VARIABLE-VALUES."
  (apply #'choose-variable-values alist options))

(defun reset-user-options (alist)
  "Gives each option of ALIST its default value."
  (loop for (option) in alist
        do (set option (get option 'user-option-default))))

(defun write-user-options (alist stream)
  "Prints a LOGIN-SETQ form on STREAM for each option of ALIST that does not have its default value."
  (let ((*print-level* nil)
        (*print-length* nil))
    (loop for (option) in alist
          as value = (symeval option)
          unless (equal value (get option 'user-option-default))
            do (format stream "~S~%" `(login-setq ,option ,(if (and (atom value) (constantp value)) value `',value))))))

;;; Options that depend on the site

(defmacro defvar-site-user-option (option site-keyword documentation alist &rest name-and-type)
  "Like DEFVAR-USER-OPTION, with the value of the site option SITE-KEYWORD as the default."
  `(defvar-user-option ,option (get-site-option ',site-keyword) ,documentation ,alist ,@name-and-type))

(defun menu-item-site-keyword (item)
  (or (menu-item-modifier item :site-keyword) (menu-item-argument item)))

(defun site-menu-items (items)
  (subset #'(lambda (item) (get-site-option (menu-item-site-keyword item))) items))

(defun site-menu-default (items site-keyword)
  (let ((available (site-menu-items items)))
    (menu-item-argument
      (or (and site-keyword
               (loop for item in available
                     when (eq (get-site-option site-keyword)
                              (or (menu-item-modifier item :default-site-keyword) (menu-item-site-keyword item)))
                       return item))
          (car available)))))

(defmacro defvar-site-alist-user-option (option site-keyword documentation alist name menu-alist)
  "Defines a user option whose values are those items of MENU-ALIST that this site has.
The site option SITE-KEYWORD picks the default."
  `(defvar-user-option ,option (site-menu-default ,menu-alist ',site-keyword) ,documentation ,alist ,name
                       :menu-alist (site-menu-items ,menu-alist)))

(defmacro restrict-user-option (option restriction &rest site-keywords)
  "Offers OPTION only :IF, or :UNLESS, the site has one of SITE-KEYWORDS; or else :NEVER."
  (unless (memq restriction '(:if :unless :never))
    (ferror nil "The restriction must be :IF, :UNLESS or :NEVER, not ~S." restriction))
  `(setf (getf (get ',option 'user-option-restrictions) ,restriction) ',(or site-keywords t)))

(defun user-option-offered-p (option)
  (loop for (restriction site-keywords) on (get option 'user-option-restrictions) by #'cddr
        as present-p = (and (consp site-keywords) (some site-keywords #'get-site-option))
        always (selectq restriction
                 (:if present-p)
                 (:unless (not present-p)))))

(defun prune-user-option-alist (alist)
  "ALIST without the options that are restricted at this site, or that leave nothing to choose."
  (loop for item in alist
        as (option nil type choices) = item
        when (and (user-option-offered-p option)
                  (not (and (memq type '(:choose :assoc :menu-alist)) (listp choices) (null (cdr choices)))))
          collect item))
