;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; How the Inspector takes each of the system's kinds of object apart.

(defun any-object-p (ignore) t)

(define-inspection inspect-anything any-object-p (object)
  "Whatever DESCRIBE says."
  (remove "" (string-lines (with-output-to-string (*standard-output*)
                             (describe object)))))

(define-inspection inspect-symbol symbolp (symbol)
  "A symbol's cells, and each of its properties."
  `(,(make-inspect-slot "Value"
                        #'(lambda () (and (boundp symbol) (values (symeval symbol) t)))
                        #'(lambda (value) (set symbol value)))
    ,(make-inspect-slot "Function"
                        #'(lambda () (and (fboundp symbol) (values (fsymeval symbol) t)))
                        #'(lambda (function) (fset symbol function)))
    ,(fixed-slot "Package" (symbol-package symbol))
    ,(place-slot "Property list" (plist symbol))
    ,@(loop for (property) on (plist symbol) by #'cddr
            collect (let ((property property))
                      (place-slot (list property) (get symbol property))))))

(defun list-conses (list)
  "The conses of LIST, each once, and whether it is circular."
  (loop with seen = (make-hash-table :test #'eq)
        for rest = list then (cdr rest)
        while (and (consp rest) (not (gethash rest seen)))
        do (puthash rest t seen)
        collect rest into conses
        finally (return (values conses (consp rest)))))

(define-inspection inspect-list consp (list)
  "The elements of a list, and its last cdr unless that is NIL."
  (multiple-value-bind (conses circular-p) (list-conses list)
    (let* ((conses (item-array conses))
           (count (length conses))
           (last (aref conses (1- count))))
      (values (list (format nil "A ~:[~:[~;dotted ~]~;circular ~]list of ~2@*~D element~:P."
                            circular-p (cdr last) count))
              (if (cdr last) (1+ count) count)
              #'(lambda (index)
                  (if (< index count)
                      (place-slot (format nil "Elt ~D" index) (car (aref conses index)))
                    (place-slot "Last cdr" (cdr last))))))))

(defun array-subscripts (array index)
  "The subscripts of the element of ARRAY that comes INDEXth in its storage."
  (let ((subscripts nil))
    (dolist (dimension (reverse (array-dimensions array)) subscripts)
      (push (mod index dimension) subscripts)
      (setq index (floor index dimension)))))

(defun array-leader-slots (array)
  "A slot for each element of the leader of ARRAY."
  (loop for index below (or (array-leader-length array) 0)
        collect (let ((index index))
                  (place-slot (format nil "Leader ~D" index) (array-leader array index)))))

(define-inspection inspect-array arrayp (array)
  "The leader and the elements of an array."
  (values (cons (format nil "An ~A array of dimensions ~:A." (array-type array) (array-dimensions array))
                (array-leader-slots array))
          (array-length array)
          #'(lambda (index)
              (make-inspect-slot (format nil "Elt ~{~D~^,~}" (array-subscripts array index))
                                 #'(lambda ()
                                     (let ((element (ar-1-force array index)))
                                       (values (if (stringp array) (int-char element) element) t)))
                                 #'(lambda (value) (as-1-force value array index))))))

(defun described-structure-p (object)
  "True if OBJECT is a named structure whose DEFSTRUCT is known."
  (and (named-structure-p object) (get (named-structure-p object) 'si:defstruct-description)))

(define-inspection inspect-structure described-structure-p (structure)
  "The slots of a named structure."
  (let ((description (described-structure-p structure)))
    (cons (format nil "A structure of type ~S." (named-structure-p structure))
          (loop for (name . slot) in (si:defstruct-description-slot-alist description)
                collect (let ((slot slot)
                              (accessor (si:defstruct-slot-description-ref-macro-name slot)))
                          (make-inspect-slot (string name)
                                             #'(lambda ()
                                                 (values (si:structure-slot-value structure description slot) t))
                                             #'(lambda (value) (eval `(setf (,accessor ',structure) ',value)))))))))

(define-inspection inspect-instance instancep (instance)
  "The instance variables of an instance."
  (cons (fixed-slot "Flavor" (type-of instance))
        (loop for variable in (si:instance-variable-names instance)
              collect (location-slot (string variable) (locate-in-instance instance variable)))))

(define-inspection inspect-hash-table hash-table-p (table)
  "The keys and values of a hash table."
  (let ((keys (item-array (maphash-return #'(lambda (key &rest ignore) key) table))))
    (values (list (format nil "A hash table of ~D entr~:@P." (length keys)))
            (length keys)
            #'(lambda (index)
                (place-slot (list (aref keys index)) (gethash (aref keys index) table))))))

(define-inspection inspect-package packagep (package)
  "A package's names, its relatives and its own symbols."
  (let ((symbols (make-item-array 0)))
    (mapatoms #'(lambda (symbol) (array-push-extend symbols symbol)) package nil)
    (sort symbols #'string-lessp)
    (values (list (fixed-slot "Name" (package-name package))
                  (fixed-slot "Nicknames" (package-nicknames package))
                  (fixed-slot "Uses" (package-use-list package))
                  (fixed-slot "Used by" (package-used-by-list package)))
            (length symbols)
            #'(lambda (index) (fixed-slot "Symbol" (aref symbols index))))))

(define-inspection inspect-locative locativep (locative)
  "The cell that a locative points to."
  (list (location-slot "Contents" locative)))

(defun function-code-lines (function)
  "The lines of FUNCTION's source if it was compiled in this session.
Otherwise its documentation, its file, and unless that is TypeScript what it was compiled to."
  (let ((source (if (compiled-function-p function) (si:function-source function) function)))
    (string-lines
      (if source
          (grind-to-string source)
        (let ((file (ignore-errors (si:get-source-file-name (function-name function) 'defun))))
          (with-output-to-string (*standard-output*)
            (format t "~@[~A~%~]~@[Its source is in ~A.~%~]" (documentation function) file)
            (unless (and file (string-search ".TS" (princ-to-string file)))
              (terpri)
              (disassemble function))))))))

(defun grind-to-string (form)
  "FORM, printed on indented lines."
  (string-left-trim '(#\return) (with-output-to-string (stream)
                                  (grind-top-level form 90 stream))))

(define-inspection inspect-function compiled-function-p (function)
  "A function's name, arguments, captured variables and code."
  `(,(fixed-slot "Name" (function-name function))
    ,(fixed-slot "Arguments" (arglist function))
    ,@(loop for (variable . value) in (si:captured-variables function)
            collect (fixed-slot (format nil "Captured ~A" variable) value))
    ""
    ,@(function-code-lines function)))

(defun dynamic-closure-p (object)
  "True for what CLOSURE and ENTITY make."
  (and (or (closurep object) (entityp object)) (ignore-errors (neq (closure-function object) object))))

(define-inspection inspect-closure dynamic-closure-p (closure)
  "A dynamic closure's function and variables."
  (cons (fixed-slot "Function" (closure-function closure))
        (loop for variable in (closure-variables closure)
              collect (location-slot (string variable) (locate-in-closure closure variable)))))

(defun stack-group-object-p (object)
  "True if OBJECT is a stack group."
  (typep object 'stack-group))

(define-inspection inspect-stack-group stack-group-object-p (stack-group)
  "The calls that a stack group is in the middle of, the innermost first."
  (let ((frames (item-array (si:%backtrace stack-group))))
    (values (list (format nil "A stack group with ~D frame~:P." (length frames)))
            (length frames)
            #'(lambda (index)
                (let ((frame (aref frames index)))
                  (fixed-slot (format nil "Frame ~D" index)
                              (cons (si:%frame-name frame) (mapcar #'cdr (si:%frame-arguments frame)))))))))
