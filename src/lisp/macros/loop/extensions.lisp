;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Ways to extend LOOP, and the iteration paths that come with it.

(defmacro loop-finish ()
  "Ends the innermost LOOP normally: runs its epilogue and returns what it accumulated."
  '(go end-loop))

(defmacro define-loop-macro (keyword)
  "Makes the LOOP keyword KEYWORD a macro that begins a loop."
  `(defmacro ,keyword (&rest clauses)
     (list* 'loop ',keyword clauses)))

(defun loop-tequal (token keyword)
  "True if TOKEN is the LOOP keyword KEYWORD, in whatever package."
  (and (symbolp token) (samepnamep token keyword)))

(defun loop-tmember (token keywords)
  "The tail of KEYWORDS that begins with the LOOP keyword TOKEN."
  (loop for tail on keywords when (loop-tequal token (car tail)) return tail))

(defun loop-tassoc (token alist)
  "The element of ALIST for the LOOP keyword TOKEN."
  (loop for entry in alist when (loop-tequal token (car entry)) return entry))

(defun loop-named-variable (keyword)
  "For a path function: the variable that a USING phrase gave for KEYWORD, or else a new one."
  (let ((entry (loop-tassoc keyword *loop-named-variables*)))
    (setq *loop-named-variables* (remq entry *loop-named-variables*))
    (if entry (cadr entry) (gensym))))

(defun add-loop-path (names function prepositions data)
  (dolist (name (if (consp names) names (list names)) names)
    (setq *loop-paths* (cons (list* name function prepositions data)
                             (remq (loop-tassoc name *loop-paths*) *loop-paths*)))))

(defmacro define-loop-path (names function prepositions &rest data)
  "Makes FUNCTION write the code for /"FOR variable BEING THE name/", for a name or a list of NAMES.
It receives the name, the variable, its data type, the prepositional phrases, whether the wording was
inclusive, PREPOSITIONS and DATA. It returns a list of bindings, prologue forms and the four parts of a
step (end test, steps, end test, pseudo-steps), then four more if the first iteration differs."
  `(add-loop-path ',names ',function ',prepositions ',data))

(defun path-phrase (phrases &rest prepositions)
  "The first of PHRASES that has one of PREPOSITIONS."
  (loop for phrase in phrases when (loop-tmember (car phrase) prepositions) return phrase))

(defun path-source (path phrases inclusive-p)
  "The form that follows OF or IN."
  (when inclusive-p
    (ferror nil "The LOOP path ~S cannot begin with the object itself." path))
  (cadr (or (path-phrase phrases 'of 'in)
            (ferror nil "The LOOP path ~S needs an OF phrase." path))))

;;; Sequences

(defmacro define-loop-sequence-path (names fetch-function size-function &optional sequence-type element-type)
  "Defines a LOOP path over whatever FETCH-FUNCTION indexes from 0 and SIZE-FUNCTION measures."
  `(define-loop-path ,names sequence-path (of in from downfrom to downto below above by)
                     ,fetch-function ,size-function ,sequence-type ,element-type))

(defun sequence-path (path variable ignore phrases inclusive-p ignore data)
  (path-source path phrases inclusive-p)
  (let* ((bindings (loop for (nil form) in phrases collect (list (gensym) form)))
         (named (loop for (preposition) in phrases for (name) in bindings collect (list preposition name)))
         (sequence (path-source path named nil))
         (size `(,(second data) ,sequence))
         (downward (path-phrase named 'downfrom 'downto 'above))
         (limit (path-phrase named 'to 'downto 'below 'above))
         (index (loop-named-variable 'index))
         (end (gensym))
         (test `(,(if (if limit (loop-tmember (car limit) '(below above)) (not downward))
                      (if downward '<= '>=)
                    (if downward '< '>))
                 ,index ,end))
         (step `(,(if downward '- '+) ,index ,(or (cadr (path-phrase named 'by)) 1)))
         (fetch `(,variable (,(first data) ,sequence ,index))))
    `(((,variable nil) ,@bindings ,index ,end)
      ((setq ,index ,(or (cadr (path-phrase named 'from 'downfrom)) (if downward `(1- ,size) 0))
             ,end ,(or (cadr limit) (if downward 0 size))))
      nil (,index ,step) ,test ,fetch
      nil nil ,test ,fetch)))

(define-loop-sequence-path (array-element array-elements) aref array-active-length)

;;; Tables. These paths walk a list made on entry, so the body may change the table.

(defun list-path-code (pattern list-form)
  (let ((tail (gensym)))
    `(((,pattern nil) (,tail ,list-form)) nil
      (null ,tail) nil nil (,pattern (car ,tail) ,tail (cdr ,tail)))))

(defun hash-table-pairs (table)
  (let ((pairs nil))
    (maphash #'(lambda (key value &rest ignore) (push (cons key value) pairs)) table)
    (nreverse pairs)))

(defun hash-elements-path (path variable ignore phrases inclusive-p ignore ignore)
  (list-path-code (cons (cadr (path-phrase phrases 'with-key)) variable)
                  `(hash-table-pairs ,(path-source path phrases inclusive-p))))

(define-loop-path (hash-element hash-elements) hash-elements-path (of in with-key))

(defun interned-symbol-list (in-package inherited-p)
  (let ((symbols nil))
    (mapatoms #'(lambda (symbol) (push symbol symbols)) (pkg-find-package in-package) inherited-p)
    symbols))

(defun interned-symbols-path (path variable ignore phrases inclusive-p ignore data)
  (list-path-code variable
                  `(interned-symbol-list ,(if phrases (path-source path phrases inclusive-p) '*package*)
                                         ,(car data))))

(define-loop-path (interned-symbol interned-symbols) interned-symbols-path (in of) t)
(define-loop-path (local-interned-symbol local-interned-symbols) interned-symbols-path (in of) nil)
