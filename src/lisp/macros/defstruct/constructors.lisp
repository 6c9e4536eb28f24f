;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The code that makes and alters structures.

(defun slot-default (slot)
  "The form for SLOT's default value, and whether it has one."
  (let ((code (defstruct-slot-description-init-code slot)))
    (if (eq code (defstruct-empty)) (values nil nil) (values code t))))

(defun deposit-forms (inits values old-location)
  "Adds VALUES, a list of (slot . form), to INITS, an alist of locations and forms.
Whole words go in before bytes. OLD-LOCATION gives the form for a word that INITS lacks."
  (dolist (bytes-p '(nil t) inits)
    (loop for (slot . form) in values
          as byte = (defstruct-slot-description-ppss slot)
          as number = (defstruct-slot-description-number slot)
          when (eq bytes-p (not (null byte)))
            do (unless (assq number inits)
                 (setq inits (append inits (list (cons number (funcall old-location number))))))
               (let ((entry (assq number inits)))
                 (setf (cdr entry) (if byte `(dpb ,form ,byte ,(cdr entry)) form))))))

(defun default-values (description values uninitialized)
  (loop for (nil . slot) in (defstruct-description-slot-alist description)
        when (and (nth-value 1 (slot-default slot)) (not (assq slot values)) (not (memq slot uninitialized)))
          collect (cons slot (slot-default slot))))

(defun representation-form (description inits keywords)
  "Code that makes a structure from INITS, an alist of locations and forms."
  (funcall (structure-type-option description :cons)
           (if (eq (structure-type-option description :cons-kind) :list)
               (loop for number below (defstruct-description-size description) collect (cdr (assq number inits)))
             inits)
           description
           keywords))

(defun construction-form (description values &optional keywords uninitialized)
  "Code that makes a structure from VALUES, a list of (slot . form).
Other slots get their defaults, unless they are in UNINITIALIZED. KEYWORDS is for the representation."
  (let* ((blank #'(lambda (ignore) 0))
         (defaults (deposit-forms nil (default-values description values uninitialized) blank)))
    (representation-form description (deposit-forms defaults values blank) keywords)))

(defun parse-slot-arguments (description arguments &optional other-keywords)
  "Sorts the alternating names and forms of ARGUMENTS into two alists: by slot, and by OTHER-KEYWORDS."
  (check-pairs (defstruct-description-name description) arguments)
  (loop for (name form) on arguments by #'cddr
        as slot = (cdr (find-slot description name))
        as keyword = (car (loop-tmember name other-keywords))
        when slot collect (cons slot form) into values
        else when keyword collect (cons keyword form) into keywords
        else do (ferror nil "The structure ~S has no slot named ~S." (defstruct-description-name description) name)
        finally (return (values values keywords))))

(defun keyword-construction-form (name arguments)
  (let ((description (structure-description name)))
    (multiple-value-bind (values keywords)
        (parse-slot-arguments description arguments (structure-type-option description :cons-keywords))
      (construction-form description values keywords))))

(defun packed-location-p (description number)
  (loop for (nil . slot) in (defstruct-description-slot-alist description)
        thereis (and (defstruct-slot-description-ppss slot) (= (defstruct-slot-description-number slot) number))))

(defun packed-word-form (description number values)
  "Code for the word at location NUMBER. VALUES holds (slot . variable), a variable being NIL if it was not given."
  (let ((word (gensym))
        (defaults (deposit-forms nil (default-values description nil nil) #'(lambda (ignore) 0))))
    `(let ((,word ,(or (cdr (assq number defaults)) 0)))
       ,@(loop for bytes-p in '(nil t)
               append (loop for (slot . variable) in values
                            when (and (= (defstruct-slot-description-number slot) number)
                                      (eq bytes-p (not (null (defstruct-slot-description-ppss slot)))))
                              collect `(when ,variable (setf ,(byte-of-form slot word) ,variable))))
       ,word)))

(defun keyword-constructor-lambda (description)
  "The lambda list and body of a function that takes the slots as keyword arguments."
  (let* ((slots (defstruct-description-slot-alist description))
         (values (loop for (name . slot) in slots collect (cons slot (make-symbol (string name)))))
         (keywords (loop for keyword in (structure-type-option description :cons-keywords)
                         unless (find-slot description keyword) collect (cons keyword (gensym))))
         (blank (and (numeric-structure-p description) 0)))
    `((&key ,@(loop for (slot . variable) in values
                    collect `((,(slot-keyword variable) ,variable)
                              ,(and (not (packed-location-p description (defstruct-slot-description-number slot)))
                                    (or (slot-default slot) blank))))
            ,@(loop for (keyword . variable) in keywords collect `((,keyword ,variable))))
      ,(representation-form description
                            (loop for (slot . variable) in values
                                  as number = (defstruct-slot-description-number slot)
                                  unless (assq number inits)
                                    collect (cons number (if (packed-location-p description number)
                                                             (packed-word-form description number values)
                                                           variable))
                                      into inits
                                  finally (return inits))
                            keywords))))

(defun numeric-structure-p (description)
  (or (not (memq (structure-property description :subtype) '(nil t art-q art-q-list)))
      (memq (defstruct-description-type description)
            '(:fixnum :fixnum-array :flonum-array :named-fixnum-array :named-flonum-array))))

(defun positional-constructor-lambda (description lambda-list)
  "The lambda list and body of a function whose parameters, in LAMBDA-LIST, are named after slots."
  (let ((section nil) (parameters nil) (values nil) (uninitialized nil))
    (dolist (parameter lambda-list)
      (let* ((name (if (consp parameter) (car parameter) parameter))
             (slot (cdr (find-slot description name))))
        (cond ((memq parameter lambda-list-keywords) (setq section parameter))
              ((null slot))
              ((and (eq section '&aux) (atom parameter))
               (push slot uninitialized)
               (setq parameter nil))
              (t (push (cons slot name) values)
                 (when (and (memq section '(&optional &key)) (or (atom parameter) (null (cdr parameter))))
                   (setq parameter (list name (slot-default slot))))))
        (when parameter
          (push parameter parameters))))
    (list (nreverse parameters) (construction-form description (nreverse values) nil uninitialized))))

(defun constructor-definition (description callable-p name &rest details)
  "The defining form for one :CONSTRUCTOR option. DETAILS may hold a lambda list and a documentation string."
  (let* ((structure (defstruct-description-name description))
         (positional-p (and details (not (stringp (car details)))))
         (documentation (or (if positional-p (cadr details) (car details))
                            (string-append "Make a structure of type " structure ".")))
         (lambda (cond (positional-p (positional-constructor-lambda description (car details)))
                       (callable-p (keyword-constructor-lambda description)))))
    (cond (callable-p `(defun ,name ,(car lambda) ,documentation ,@(cdr lambda)))
          (positional-p `(defmacro ,name (&rest arguments)
                           ,documentation
                           (declare (arglist ,@(car details)))
                           (cons '(lambda ,@lambda) arguments)))
          (t `(defmacro ,name (&rest slots-and-values)
                ,documentation
                (keyword-construction-form ',structure slots-and-values))))))

(defun alteration-form (name structure-form arguments)
  (let* ((description (structure-description name))
         (but-first (structure-property description :but-first))
         (variable (gensym))
         (structure (if (and (symbolp structure-form) (not but-first)) structure-form variable))
         (location #'(lambda (number) (location-form description number structure))))
    `(let ((,variable ,(if but-first `(,but-first ,structure-form) structure-form)))
       (psetf ,@(loop for (number . form) in (deposit-forms nil (parse-slot-arguments description arguments) location)
                      append (list (funcall location number) form))))))

(defun copier-definition (description name)
  (if (structure-type-option description :copier)
      (funcall (structure-type-option description :copier) description name)
    `(defun ,name (structure)
       (if (arrayp structure)
           (copy-structure-array structure)
         ,(if (eq (structure-type-option description :cons-kind) :list)
              (funcall (structure-type-option description :cons)
                       (loop for number below (defstruct-description-size description)
                             collect (location-form description number 'structure))
                       description nil)
            `(ferror nil "~S is not a structure of type ~S." structure ',(defstruct-description-name description)))))))

(defun copy-structure-array (array)
  (let ((copy (make-array (array-dimensions array) :type (array-type array)
                          :leader-length (array-leader-length array))))
    (copy-array-contents-and-leader array copy)
    (if (named-structure-p array) (make-array-into-named-structure copy) copy)))
