;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Unbound variables and undefined functions.

(defflavor sys:cell-contents-error () (error)
  (:required-methods :cell-name :cell-bound-p :cell-contents :store-in-cell)
  (:documentation "A cell that holds nothing was read."))

(defmethod (sys:cell-contents-error :trap-proceed-types) ()
  `(:new-value :store-new-value ,@(and (send self :namesakes) '(:package-dwim)) :no-action))

(defmethod (sys:cell-contents-error :namesakes) ()
  "The symbols of other packages that have the same name, and have what this one lacks."
  (let ((symbol (send self :containing-structure)))
    (and (symbolp symbol)
         (loop for package in (list-all-packages)
               as other = (find-symbol (string symbol) package)
               when (and other (neq other symbol) (not (keywordp other)) (not (memq other found))
                         (if (eq (send self :cell-type) :function) (functionp other) (boundp other)))
                 collect other into found
               finally (return found)))))

(defmethod (sys:cell-contents-error :case :proceed-from-trap :package-dwim) (&optional other)
  (funcall (if (eq (send self :cell-type) :function) #'fsymeval #'symeval) (or other (car (send self :namesakes)))))

(defmethod (sys:cell-contents-error :case :document-proceed-type :package-dwim) (stream &optional ignore)
  (format stream "Use ~{~S~^ or ~} instead." (send self :namesakes)))

(defmethod (sys:cell-contents-error :case :proceed-asking-user :package-dwim) (continuation ignore)
  (loop for (other . more) on (send self :namesakes)
        when (or (null more) (y-or-n-p "Use ~S? " other))
          return (funcall continuation :package-dwim other)))

(defmethod (sys:cell-contents-error :current-address) ()
  (send self :address))

(defmethod (sys:cell-contents-error :containing-structure) ()
  (or (send self :get :instance) (send self :cell-name)))

(defmethod (sys:cell-contents-error :case :proceed-from-trap :store-new-value) (value)
  (send self :store-in-cell value)
  value)

(defmethod (sys:cell-contents-error :case :proceed-from-trap :no-action) (&rest ignore)
  (send self :cell-contents))

;; The user is spared the choice of :NO-ACTION: if the cell has been filled meanwhile, :NEW-VALUE asks nothing.
(defmethod (sys:cell-contents-error :user-proceed-types) (proceed-types)
  (remq :no-action proceed-types))

(defmethod (sys:cell-contents-error :case :proceed-asking-user :new-value) (continuation read-object)
  "Go on, with a replacement that you supply unless it has been defined by now."
  (funcall continuation :new-value
           (if (send self :cell-bound-p)
               (send self :cell-contents)
             (funcall read-object :eval-read "~&Form to use in place of ~S: " (send self :cell-name)))))

(defmethod (sys:cell-contents-error :case :proceed-asking-user :store-new-value) (continuation read-object)
  "Define it as something that you supply, and go on."
  (funcall continuation :store-new-value
           (funcall read-object :eval-read "~&Form to define ~S as: " (send self :cell-name))))

(defflavor sys:unbound-variable () (sys:cell-contents-error)
  (:documentation "A variable that has no value was read."))

(defsignal sys:unbound-symbol (sys:unbound-variable sys:unbound-symbol sys:unbound-special-variable) (variable-name)
  "A special variable has no value.")

(defsignal sys:unbound-special-variable sys:unbound-variable (variable-name)
  "A special variable has no value.")

(defsignal sys:unbound-closure-variable sys:unbound-variable (variable-name closure)
  "A variable has no value in a closure.")

(defsignal sys:unbound-instance-variable sys:unbound-variable (variable-name instance)
  "An instance variable has no value.")

(defmethod (sys:unbound-variable :cell-type) ()
  (if (send self :get :closure) :closure :value))

(defmethod (sys:unbound-variable :cell-name) ()
  (send self :get :variable-name))

(defmethod (sys:unbound-variable :address) ()
  (let ((name (send self :cell-name)))
    (cond ((send self :get :instance) (locate-in-instance (send self :get :instance) name))
          ((send self :get :closure) (locate-in-closure (send self :get :closure) name))
          (t (value-cell-location name)))))

(defmethod (sys:unbound-variable :cell-bound-p) ()
  (location-boundp (send self :address)))

(defmethod (sys:unbound-variable :cell-contents) ()
  (contents (send self :address)))

(defmethod (sys:unbound-variable :store-in-cell) (value)
  (setf (contents (send self :address)) value))

(defflavor undefined-function-error () (sys:cell-contents-error))

(defsignal sys:undefined-function undefined-function-error (function-name)
  "A function that has no definition was called.")

(defmethod (undefined-function-error :cell-type) ()
  :function)

(defmethod (undefined-function-error :cell-name) ()
  (send self :function-name))

(defmethod (undefined-function-error :address) ()
  (fdefinition-location (send self :function-name)))

(defmethod (undefined-function-error :cell-bound-p) ()
  (fdefinedp (send self :function-name)))

(defmethod (undefined-function-error :cell-contents) ()
  (fdefinition (send self :function-name)))

(defmethod (undefined-function-error :store-in-cell) (function)
  (fdefine (send self :function-name) function))
