;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The errors of the language itself, and how to proceed from those that primitives and compiled code detect.

(defun si:signal-trap (name format-string format-args properties proceedable)
  "Signals an error that TypeScript or compiled code found. If PROCEEDABLE, returns what the failed operation needs."
  (let ((condition (apply #'make-signal name
                          :format-string format-string
                          :format-args format-args
                          :property-list (append properties
                                                 (loop for keyword in (nth-value 2 (signal-description name))
                                                       unless (getl (cons nil properties) (list keyword))
                                                         nconc (list keyword nil)))
                          :allow-other-keys t
                          properties)))
    (lexpr-send condition :proceed-from-trap
                (multiple-value-list
                  (signal-condition condition (and proceedable (send condition :trap-proceed-types)) t)))))

(defmethod (condition :trap-proceed-types) ()
  (and (si:flavor-typep self 'sys:proceed-with-value-mixin)
       '(:new-value)))

(defmethod (condition :proceed-from-trap) (ignore &optional value &rest ignore)
  value)

(defsignal si:internal-error error (javascript-stack)
  "A JavaScript exception inside the machine. It stops only the process that met it.")

(defflavor throw-tag-error () (error))

(defsignal sys:throw-tag-not-seen throw-tag-error (tag value count action)
  "A throw has no catch to go to.")

(define-proceed-type throw-tag-error :new-tag
  "Throw to a tag that you supply instead." "Form for the tag:")

(defmethod (throw-tag-error :trap-proceed-types) ()
  '(:new-tag))

(defsignal sys:wrong-stack-group-state error ()
  "A stack group is not in a state that allows the operation.")

(defsignal sys:invalid-function-spec error (function-spec)
  "An object does not have the form of a function spec.")

(defsignal sys:unknown-setf-reference error (form)
  "SETF does not know the place.")

(defsignal sys:unknown-locf-reference error (form)
  "LOCF does not know the place.")

(defsignal sys:parse-error ferror ()
  "Input is not in the syntax that was expected.")

(defun sys:parse-ferror (format-string &rest args)
  "Signals a SYS:PARSE-ERROR, and returns NIL if a handler proceeds."
  (apply #'cerror :no-action nil 'sys:parse-error format-string args)
  nil)

;;; Arguments

(defflavor wrong-type-argument-error () (error))

(defsignal sys:wrong-type-argument wrong-type-argument-error (description old-value arg-name function)
  "A function was given an argument that it cannot use.")

(define-proceed-type wrong-type-argument-error :argument-value
  "Try again with an argument that you supply." "Form for the argument to use:")

(defmethod (wrong-type-argument-error :trap-proceed-types) ()
  '(:argument-value))

(defflavor argument-count-error () (error))

(defsignal sys:too-few-arguments argument-count-error (function arguments)
  "A function was called with too few arguments.")

(defsignal sys:too-many-arguments argument-count-error (function arguments)
  "A function was called with too many arguments.")

(define-proceed-type argument-count-error :new-argument-list
  "Call it again with a list of arguments that you supply." "Form for the list of arguments:")

(define-proceed-type argument-count-error :additional-arguments
  "Call it again with more arguments, which you supply." "Form for the list of further arguments:")

(define-proceed-type argument-count-error :fewer-arguments
  "Call it again without the last arguments." "Number of arguments to keep:")

(defmethod (argument-count-error :trap-proceed-types) ()
  (and (functionp (send self :function))
       (list (if (memq 'sys:too-few-arguments condition-names) :additional-arguments :fewer-arguments)
             :new-argument-list)))

(defmethod (argument-count-error :proceed-from-trap) (proceed-type value)
  (apply (send self :function)
         (selectq proceed-type
           (:additional-arguments (append (send self :arguments) value))
           (:fewer-arguments (firstn value (send self :arguments)))
           (otherwise value))))

(defflavor keyword-argument-error () (error))

(defsignal sys:undefined-keyword-argument keyword-argument-error (keyword value)
  "A function was given a keyword argument that it does not take.")

(define-proceed-type keyword-argument-error :new-keyword
  "Use a keyword that you supply instead." "Form for the keyword:")

(defmethod (keyword-argument-error :trap-proceed-types) ()
  '(:new-keyword))

(defmethod (keyword-argument-error :proceed-from-trap) (ignore keyword)
  "Compiled code mends its own argument list. A primitive is called again."
  (if (send self :get :function)
      (apply (send self :function)
             (substitute keyword (send self :keyword) (send self :arguments) :count 1 :from-end t))
    keyword))

;;; Functions and messages

(defflavor invalid-function-error () (error))

(defsignal sys:invalid-function invalid-function-error (function)
  "Something that is not a function was called.")

(defsignal sys:invalid-lambda-list (invalid-function-error sys:invalid-lambda-list sys:invalid-function) (function)
  "A function's lambda list is malformed.")

(define-proceed-type invalid-function-error :new-function
  "Call a function that you supply instead." "Form for the function to call:")

(defmethod (invalid-function-error :trap-proceed-types) ()
  '(:new-function))

(defflavor unclaimed-message-error () (error))

(defsignal sys:unclaimed-message unclaimed-message-error (object operation arguments)
  "An object was sent a message for which it has no method.")

(define-proceed-type unclaimed-message-error :new-operation
  "Send the arguments again with an operation that you supply." "Form for the operation:")

(defmethod (unclaimed-message-error :message) ()
  (send self :operation))

;;; Arithmetic

(defflavor sys:arithmetic-error () (sys:proceed-with-value-mixin error)
  (:documentation "The flavor of all errors of arithmetic."))

(defsignal sys:divide-by-zero sys:arithmetic-error (function dividend)
  "A number was divided by zero.")

(defsignal sys:zero-log sys:arithmetic-error (number)
  "The logarithm of zero was asked for.")

(defsignal sys:zero-to-negative-power sys:arithmetic-error (number)
  "Zero was raised to a negative power.")

(defsignal sys:floating-exponent-overflow sys:arithmetic-error (function small-float-p)
  "A result is too large for a float.")

(defflavor underflow-error () (sys:arithmetic-error))

(defsignal sys:floating-exponent-underflow underflow-error (function small-float-p)
  "A result is too close to zero for a float.")

(define-proceed-type underflow-error :use-zero "Go on with zero as the result.")

(defmethod (underflow-error :trap-proceed-types) ()
  '(:use-zero :new-value))

(defmethod (underflow-error :case :proceed-from-trap :use-zero) ()
  (if (send self :small-float-p) 0s0 0.0))

(defsignal math:singular-matrix sys:arithmetic-error (matrix)
  "A matrix has no inverse.")

;;; Arrays

(defflavor bad-array-error () (sys:bad-array-mixin error))

(defmethod (bad-array-error :trap-proceed-types) ()
  (and (memq (send self :get :array) (send self :get :arguments))
       '(:new-array)))

(defmethod (bad-array-error :proceed-from-trap) (ignore new-array)
  (apply (send self :function) (substitute new-array (send self :array) (send self :arguments))))

(defsignal sys:array-has-no-leader bad-array-error (array)
  "The leader of an array that has none was used.")

(defsignal sys:array-wrong-number-of-dimensions bad-array-error (array subscripts-used)
  "An array was given the wrong number of subscripts.")

(defsignal sys:number-array-not-allowed bad-array-error (array)
  "An operation needs an array of Lisp objects.")

(defsignal sys:fill-pointer-not-fixnum bad-array-error (array)
  "An operation needs an array with a fill pointer.")

(defflavor subscript-error () (sys:proceed-with-value-mixin error))

(defsignal sys:subscript-out-of-bounds subscript-error (object subscripts-used)
  "A subscript lies outside its array.")

(defmethod (subscript-error :leading-arguments) ()
  "The failed call's arguments before the subscripts, provided that it ended with those."
  (let* ((arguments (send self :get :arguments))
         (subscripts (nleft (length (send self :subscripts-used)) arguments)))
    (and (equal subscripts (send self :subscripts-used))
         (ldiff arguments subscripts))))

(defmethod (subscript-error :trap-proceed-types) ()
  (if (send self :leading-arguments) '(:new-subscript :new-value) '(:new-value)))

(defmethod (subscript-error :case :proceed-from-trap :new-subscript) (&rest subscripts)
  (apply (send self :function) (append (send self :leading-arguments) subscripts)))

(defmethod (subscript-error :case :proceed-asking-user :new-subscript) (continuation read-object)
  "Try again with subscripts that you supply."
  (apply continuation :new-subscript
         (loop for old in (send self :subscripts-used)
               collect (funcall read-object :eval-read "~&Form for the subscript to use in place of ~S: " old))))
