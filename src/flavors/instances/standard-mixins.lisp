;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Mixins for any flavor: a property list, and a printed form that can be read back.

(defflavor property-list-mixin ((property-list nil)) ()
  :settable-instance-variables
  (:documentation "Gives an instance a property list, on which GET, PUTPROP and the like work."))

(defmethod (property-list-mixin :get) (property &optional default)
  (get (locf property-list) property default))

(defmethod (property-list-mixin :getl) (properties)
  (getl (locf property-list) properties))

(defmethod (property-list-mixin :putprop) (value property)
  (putprop (locf property-list) value property))

(defmethod (property-list-mixin :case :set :get) (property &rest default-and-value)
  (putprop (locf property-list) (car (last default-and-value)) property))

(defmethod (property-list-mixin :remprop) (property)
  (remprop (locf property-list) property))

(defmethod (property-list-mixin :push-property) (value property)
  (push value (get (locf property-list) property)))

(defmethod (property-list-mixin :get-location) (property &optional default)
  (get-location (locf property-list) property default))

(defmethod (property-list-mixin :get-location-or-nil) (property)
  (and (getl (locf property-list) (list property))
       (get-location (locf property-list) property)))

(defmethod (property-list-mixin :plist) ()
  property-list)

(defmethod (property-list-mixin :property-list-location) ()
  (locf property-list))

(defflavor print-readably-mixin () ()
  (:required-methods :reconstruction-init-plist)
  (:documentation "Prints an instance as its flavor and init options, in a form that READ turns into a like one."))

(defmethod (print-readably-mixin :print-self) (stream &rest ignore)
  (format stream "#⊂~S~{ ~S~}⊃" (instance-flavor-name self) (send self :reconstruction-init-plist)))

(defmethod (print-readably-mixin :read-instance) (flavor stream)
  (do ((options nil (cons (read stream) options)))
      ((= (tyipeek t stream) #/⊃)
       (apply #'make-instance flavor (nreverse options)))))
