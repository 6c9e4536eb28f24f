;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The operations that every instance has.

(defflavor vanilla-flavor () ()
  (:documentation "The last component of every flavor. It has the operations that all objects share."))

(defmethod (vanilla-flavor :default :init) (ignore)
  nil)

(defmethod (vanilla-flavor :print-self) (stream &rest ignore)
  (printing-random-object (self stream :typep)))

(defmethod (vanilla-flavor :describe) ()
  (format t "~&~S, an object of flavor ~S,~% has instance variable values:~%" self (instance-flavor-name self))
  (dolist (variable (instance-variable-names self))
    (format t "~8@T~S:~27T " variable)
    (if (location-boundp (locate-in-instance self variable))
        (format t "~S~%" (symeval-in-instance self variable))
      (format t "void~%"))))

(defmethod (vanilla-flavor :which-operations) ()
  (instance-operations self))

(defmethod (vanilla-flavor :operation-handled-p) (operation)
  (not (null (get-handler-for self operation))))

(defmethod (vanilla-flavor :get-handler-for) (operation)
  (get-handler-for self operation))

(defmethod (vanilla-flavor :send-if-handles) (operation &rest arguments)
  (and (send self :operation-handled-p operation)
       (lexpr-send self operation arguments)))

(defmethod (vanilla-flavor :default :set) (keyword &rest arguments)
  "With no :CASE method for KEYWORD, (send x :set :color c) means (send x :set-color c)."
  (lexpr-send self (intern (string-append "SET-" keyword) "KEYWORD") arguments))

(defmethod (vanilla-flavor :eval-inside-yourself) (form)
  (apply-inside-instance self #'eval (list form)))

(defmethod (vanilla-flavor :funcall-inside-yourself) (function &rest arguments)
  (apply-inside-instance self function arguments))

(defun operation-handled-p (object operation)
  "True if OBJECT, an instance or a function that takes messages, handles OPERATION."
  (if (get-handler-for object :operation-handled-p)
      (send object :operation-handled-p operation)
    (not (null (if (instancep object)
                   (get-handler-for object operation)
                 (memq operation (send object :which-operations)))))))

(defun send-if-handles (object operation &rest arguments)
  "Sends OBJECT the message if it handles OPERATION, and otherwise returns NIL."
  (and (operation-handled-p object operation)
       (lexpr-send object operation arguments)))

(defun report-unclaimed-message (operation &rest arguments)
  "Signals that SELF has no method for OPERATION. This is the default handler of last resort."
  (let ((object self))
    (lexpr-send object
                (cerror :new-operation nil 'sys:unclaimed-message
                        "The object ~S received a ~S message, which went unclaimed.~@[~%The arguments were ~S.~]~A"
                        object operation arguments (si:%hardware-note operation))
                arguments)))
