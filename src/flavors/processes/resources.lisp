;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Resources: pools of objects that are used again instead of being made anew.

(defflavor resource (name parametizer constructor initializer finder matcher checker
                     (entries nil)) ()          ;Each is (object in-use-p . parameters), the oldest first.
  (:inittable-instance-variables name parametizer constructor initializer finder matcher checker entries)
  (:outside-accessible-instance-variables name parametizer entries)
  (:documentation "What DEFRESOURCE makes. Its functions take the resource, perhaps an object, and the parameters."))

(defmethod (resource :print-self) (stream &rest ignore)
  (printing-random-object (self stream :typep)
    (prin1 name stream)))

(defmethod (resource :seize-free-object) (given parameters)
  "Marks a suitable object as in use and returns its entry, or NIL if there is none."
  (without-interrupts
    (dolist (entry (reverse entries))
      (when (and (if checker
                     (apply checker self (first entry) (second entry) given)
                   (not (second entry)))
                 (if matcher
                     (apply matcher self (first entry) given)
                   (equal (cddr entry) parameters)))
        (setf (second entry) t)
        (return entry)))))

(defmethod (resource :construct) (in-use-p given)
  "Makes a new object and returns its entry."
  (let ((entry (list* (apply constructor self given) in-use-p (apply parametizer given))))
    (without-interrupts (setq entries (append entries (list entry))))
    entry))

(defmethod (resource :allocate) (given)
  (let ((object (if finder
                    (without-interrupts (apply finder self given))
                  (first (or (send self :seize-free-object given (apply parametizer given))
                             (send self :construct t given))))))
    (when initializer
      (apply initializer self object given))
    object))

(defmethod (resource :deallocate) (object)
  (let ((entry (assq object entries)))
    (cond (entry (setf (second entry) nil))
          ((not finder) (ferror nil "~S is not an object of the resource ~S." object name)))))

(defun find-resource (name)
  (or (get name 'defresource)
      (ferror nil "~S is not the name of a resource." name)))

(defun define-resource (name documentation initial-copies &rest functions)
  "Does the work of DEFRESOURCE. The objects of an earlier definition are kept."
  (record-source-file-name name 'defresource)
  (when documentation
    (set-documentation name 'resource documentation))
  (let* ((old (get name 'defresource))
         (new (apply #'make-instance 'resource :name name :entries (and old (resource-entries old)) functions)))
    (putprop name new 'defresource)
    (dotimes (ignore (- (or initial-copies 0) (resource-n-objects new)))
      (send new :construct nil nil)))
  name)

(defun parameter-variables (lambda-list)
  (loop for parameter in lambda-list
        unless (memq parameter lambda-list-keywords)
          collect (if (consp parameter) (car parameter) parameter)))

(defmacro defresource (name parameters &body options)
  "Defines a pool of objects. After an optional documentation string come keywords and values:
:CONSTRUCTOR makes an object, :INITIALIZER prepares OBJECT for each use, :MATCHER says whether OBJECT suits the
PARAMETERS, :CHECKER whether it is free given IN-USE-P, and :FINDER replaces the search. Each is a form that sees
the PARAMETERS, or the name of a function. :INITIAL-COPIES objects are made at once."
  (let ((documentation (and (stringp (car options)) (pop options)))
        (variables (parameter-variables parameters))
        (object (intern "OBJECT")))
    (flet ((function-for (form &rest extra)
             (if (symbolp form)
                 `',form
               `#'(named-lambda ,name (ignore ,@extra . ,parameters) ,@extra ,@variables ,form))))
      (apply #'(lambda (&key constructor initializer finder matcher checker initial-copies free-list-size)
                 free-list-size
                 (unless (or constructor finder)
                   (ferror nil "The resource ~S needs a :CONSTRUCTOR." name))
                 `(define-resource ',name ,documentation ,initial-copies
                    :parametizer #'(named-lambda ,name ,parameters (list . ,variables))
                    :constructor ,(function-for constructor)
                    :finder ,(function-for finder)
                    :initializer ,(function-for initializer object)
                    :matcher ,(function-for matcher object)
                    :checker ,(function-for checker object (intern "IN-USE-P"))))
             options))))

(defun allocate-resource (resource-name &rest parameters)
  "Takes an object that suits PARAMETERS from a resource, making one if none is free."
  (send (find-resource resource-name) :allocate parameters))

(defun deallocate-resource (resource-name object)
  "Gives OBJECT back to the resource it came from."
  (send (find-resource resource-name) :deallocate object))

(defmacro using-resource ((variable resource-name . parameters) &body body)
  "Runs BODY with VARIABLE bound to an object from a resource, and gives the object back afterwards."
  (let ((object (gensym)))
    `(let ((,object (allocate-resource ',resource-name . ,parameters)))
       (unwind-protect (let ((,variable ,object))
                         ,variable
                         (progn . ,body))
         (deallocate-resource ',resource-name ,object)))))

(defun deallocate-whole-resource (resource-name)
  "Marks every object of a resource as free."
  (dolist (entry (resource-entries (find-resource resource-name)))
    (setf (second entry) nil)))

(defun clear-resource (resource-name)
  "Makes a resource forget all its objects."
  (setf (resource-entries (find-resource resource-name)) nil))

(defun map-resource (function resource-name &rest extra-arguments)
  "Calls FUNCTION on each object of a resource, whether it is in use, the resource and EXTRA-ARGUMENTS."
  (let ((resource (find-resource resource-name)))
    (dolist (entry (resource-entries resource))
      (apply function (first entry) (second entry) resource extra-arguments))))

(defun resource-n-objects (resource)
  "How many objects RESOURCE has made."
  (length (resource-entries resource)))

(defun resource-object (resource index)
  "The object that RESOURCE made as number INDEX."
  (first (nth index (resource-entries resource))))

(defun resource-in-use-p (resource index)
  "True if object number INDEX of RESOURCE is allocated."
  (second (nth index (resource-entries resource))))

(defun resource-parameters (resource index)
  "The parameters with which object number INDEX of RESOURCE was made."
  (cddr (nth index (resource-entries resource))))
