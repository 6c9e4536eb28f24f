;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; MAKE-SYSTEM and its keywords; Common Lisp's modules.

(defvar *make-system-special-variables* nil
  "The (variable form) pairs that MAKE-SYSTEM binds, for its keywords to set.")

(defmacro define-make-system-special-variable (variable value &optional (defvar-p t) documentation)
  "Has MAKE-SYSTEM bind VARIABLE to the value of the form VALUE. With DEFVAR-P it is also made special."
  `(progn ,(and defvar-p `(defvar ,variable :unbound ,documentation))
          (setq *make-system-special-variables* (with-binding-form ',variable ',value *make-system-special-variables*))
          ',variable))

(define-make-system-special-variable *make-system-forms-to-be-evaled-before* nil t
  "Forms that MAKE-SYSTEM evaluates before the transformations.")
(define-make-system-special-variable *make-system-forms-to-be-evaled-after* nil t
  "Forms that MAKE-SYSTEM evaluates after the transformations.")
(define-make-system-special-variable *make-system-forms-to-be-evaled-finally* nil t
  "Forms that MAKE-SYSTEM evaluates however it is left.")
(define-make-system-special-variable *query-type* :normal t
  "How MAKE-SYSTEM asks: :NORMAL, :NOCONFIRM or :SELECTIVE.")
(define-make-system-special-variable *silent-p* nil t "If true, MAKE-SYSTEM does not say what it is doing.")
(define-make-system-special-variable *batch-mode-p* nil t "True if MAKE-SYSTEM is to run unattended.")
(define-make-system-special-variable *file-transformation-function* 'do-file-transformations t
  "The function that MAKE-SYSTEM calls with the list of what needs doing.")
(define-make-system-special-variable *increment-patch* :if-compiled t
  "Whether MAKE-SYSTEM starts a new major version: T, NIL or :IF-COMPILED.")
(define-make-system-special-variable *reload-system-declaration-p* t t
  "Whether MAKE-SYSTEM looks for a newer file with the DEFSYSTEM.")
(define-make-system-special-variable *redo-all* nil nil)
(define-make-system-special-variable *top-level-transformations*
  (transformation-names #'transformation-type-load-like-p) nil)
(define-make-system-special-variable inhibit-fdefine-warnings inhibit-fdefine-warnings nil)
(define-make-system-special-variable tv:more-processing-global-enable tv:more-processing-global-enable nil)

(defun transformation-names (predicate)
  (loop for (name . type) in *transformation-types*
        when (funcall predicate type) collect name))

;;; Keywords

(defmacro define-make-system-keyword (keyword &body body)
  `(defun (,keyword make-system-keyword) () . ,body))

(defun obey-make-system-keyword (keyword)
  (funcall (or (get keyword 'make-system-keyword)
               (get (keyword-named keyword) 'make-system-keyword)
               (ferror nil "~S is not a keyword of MAKE-SYSTEM." keyword))))

(define-make-system-keyword :noop)
(define-make-system-keyword :noconfirm (setq *query-type* :noconfirm))
(define-make-system-keyword :selective (setq *query-type* :selective))
(define-make-system-keyword :silent (setq *silent-p* t))
(define-make-system-keyword :reload (setq *redo-all* t))
(define-make-system-keyword :recompile (mapc #'obey-make-system-keyword '(:compile :reload)))
(define-make-system-keyword :no-increment-patch (setq *increment-patch* nil))
(define-make-system-keyword :increment-patch (setq *increment-patch* t))
(define-make-system-keyword :no-reload-system-declaration (setq *reload-system-declaration-p* nil))
(define-make-system-keyword :print-only (setq *file-transformation-function* 'print-file-transformations))
(define-make-system-keyword :defaulted-batch (begin-batch (default-warnings-pathname)))

(define-make-system-keyword :compile
  (setq *top-level-transformations*
        (union *top-level-transformations* (transformation-names #'transformation-type-compile-like-p))))

(define-make-system-keyword :noload
  (setq *top-level-transformations*
        (set-difference *top-level-transformations* (transformation-names #'transformation-type-load-like-p))))

(define-make-system-keyword :batch
  (let ((default (default-warnings-pathname)))
    (begin-batch (prompt-and-read `(:pathname :defaults ,default) "~&File for the warnings (default ~A): " default))))

(defun default-warnings-pathname ()
  (fs:merge-pathname-defaults (or (send *system-being-made* :warnings-pathname-default) "")
                              (send (fs:user-homedir) :new-pathname :type :lisp :version :newest
                                    :name (format nil "~A-CWARNS" (send *system-being-made* :symbol)))))

(defun begin-batch (warnings-file)
  (setq *batch-mode-p* t *query-type* :noconfirm inhibit-fdefine-warnings :just-warn
        tv:more-processing-global-enable nil)
  (push `(apply #'dump-warnings ',warnings-file (system-source-files ',*system-being-made*))
        *make-system-forms-to-be-evaled-finally*))

;;; Doing the transformations

(defun describe-file-transformation (step form)
  "STEP in words. FORM is 0 for the imperative and 1 for the present participle."
  (format nil "~A ~A~@[ in package ~A~]"
          (nth form (transformation-type-pretty-names (file-transformation-type step)))
          (car (file-transformation-arguments step)) (system-file-package (file-transformation-file step))))

(defun print-file-transformations (steps &optional (stream *standard-output*))
  "Says what STEPS would do, and does none of it."
  (dolist (step steps :declined)
    (format stream "~&~A~%" (describe-file-transformation step 0))))

(defun confirmed-transformations (steps query-type)
  "Those of STEPS that the user wants done, or :DECLINED."
  (cond ((or (null steps) (eq query-type :noconfirm)) steps)
        ((eq query-type :selective)
         (confirmed-transformations (subset #'(lambda (step) (y-or-n-p "~A? " (describe-file-transformation step 0)))
                                            steps)
                                    :normal))
        (t (print-file-transformations steps *query-io*)
           (selectq (fquery '(:choices (((:yes "Yes.") #/Y #\space) ((:no "No.") #/N #\rubout)
                                        ((:selective "Selective.") #/S)))
                            "Go ahead? ")
             (:yes steps)
             (:no :declined)
             (:selective (confirmed-transformations steps :selective))))))

(defun do-file-transformations (steps)
  "Asks as the keywords direct, and does STEPS. Returns those that it did, or :DECLINED."
  (let ((chosen (confirmed-transformations steps *query-type*)))
    (dolist (step (and (listp chosen) chosen) chosen)
      (let* ((*force-package* (system-file-package (file-transformation-file step)))
             (*package* (if *force-package* (pkg-find-package *force-package*) *package*)))
        (or *silent-p* (format t "~&~A~%" (describe-file-transformation step 1)))
        (apply (transformation-type-function (file-transformation-type step)) (file-transformation-arguments step))))))

(defun reload-system-declaration (system)
  "Offers to load the file of SYSTEM's DEFSYSTEM if it has changed. Returns the system as it then is."
  (let* ((generic (send system :definition-file))
         (file (and generic (probef (send generic :source-pathname)))))
    (when (and file *reload-system-declaration-p*
               (eq (send file :canonical-type) :lisp)
               (fs:file-changed-since-loaded-p file)
               (or (eq *query-type* :noconfirm)
                   (y-or-n-p "~A, which defines ~A, has changed. Load it? " file (send system :name))))
      (readfile file nil *silent-p*))
    (find-system-named (send system :symbol))))

(defun compiles-system-p (steps system)
  (loop for step in steps
        thereis (and (transformation-type-compile-like-p (file-transformation-type step))
                     (eq (transformation-system (file-transformation-transformation step)) system))))

(defun update-patch-level (system steps)
  (when (if (eq *increment-patch* :if-compiled) (compiles-system-p steps system) *increment-patch*)
    (start-major-version system))
  (when (memq :fasload *top-level-transformations*)
    (note-system-loaded system (or *redo-all* steps))
    (load-patches :systems (list system)
                  (cond (*silent-p* :silent) ((eq *query-type* :noconfirm) :noselective) (t :selective)))))

(defun describe-system (name)
  "Prints what the DEFSYSTEM of the system NAME says, and the files that it has."
  (let* ((system (find-system-named name))
         (version (loaded-version system)))
    (format t "~&The system ~A~@[ is defined in ~A~].~%" (send system :name)
            (and (send system :definition-file) (send (send system :definition-file) :source-pathname)))
    (format t "~@[It is loaded as ~A.~%~]~@[Its package is ~A.~%~]~@[Its components are ~{~A~^, ~}.~%~]"
            (and version (version-text version nil)) (send system :default-package) (send system :component-systems))
    (format t "Its files are:~%~{  ~A~%~}" (system-source-files system))
    name))

(defun make-system (name &rest keywords)
  "Loads the files of the system NAME that have changed. Among the KEYWORDS are :COMPILE, which first compiles those
that need it, :RECOMPILE, :RELOAD, :NOLOAD, :NOCONFIRM, :SELECTIVE, :SILENT, :BATCH and :PRINT-ONLY."
  (let ((*system-being-made* (find-system-named name)))
    (progw *make-system-special-variables*
      (unwind-protect
          (progn (mapc #'obey-make-system-keyword keywords)
                 (setq *system-being-made* (reload-system-declaration *system-being-made*))
                 (compiler:call-in-compilation #'make-current-system))
        (mapc #'eval *make-system-forms-to-be-evaled-finally*)))))

(defun make-current-system ()
  (mapc #'eval *make-system-forms-to-be-evaled-before*)
  (multiple-value-bind (steps systems) (make-plan *system-being-made*)
    (let ((done (funcall *file-transformation-function* steps)))
      (unless (eq done :declined)
        (dolist (system systems)
          (when (send system :patchable-p)
            (update-patch-level system (if (cli:listp done) (intersection done steps) steps))))
        (mapc #'eval *make-system-forms-to-be-evaled-after*)
        t))))

;;; Modules

(defvar *modules* nil
  "The names of the modules that have been provided.")

(defun provide (module-name)
  "Notes that the module MODULE-NAME is present."
  (pushnew (string module-name) *modules* :test #'equal)
  module-name)

(defun require (module-name &rest files)
  "Unless MODULE-NAME has been provided, loads FILES, or without any makes the system of that name."
  (unless (member (string module-name) *modules*)
    (let ((files (if (cli:listp (car files)) (car files) files)))
      (if files (mapc #'load files) (make-system module-name :noconfirm)))
    t))

(journal-plain-calls 'provide)
