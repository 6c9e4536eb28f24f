;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Putting code around a function so that it stays there when the function is redefined.

(defvar *wrapping-order* '(breakon trace advise)
  "The kinds of wrapping, from the outermost in.")

(defflavor wrapping (spec inner outer (layers nil)) ()
  (:inittable-instance-variables spec)
  (:gettable-instance-variables spec)
  (:documentation "Stands in for a function. Each of LAYERS is (kind function . data); the function is called with
the next layer, as a function of an argument list, and the argument list."))

(defvar *wrappings* nil
  "The wrappings in effect.")

(defun find-wrapping (spec)
  (dolist (wrapping *wrappings*)
    (when (equal (send wrapping :spec) spec)
      (return wrapping))))

(defun call-through-layers (layers function arguments)
  (if (null layers)
      (apply function arguments)
    (funcall (second (car layers))
             #'(lambda (new-arguments) (call-through-layers (cdr layers) function new-arguments))
             arguments)))

(defmethod (wrapping :install) ()
  "Takes the present definition inside, unless that is this wrapping already."
  (unless (and (variable-boundp outer) (eq (fdefinition spec) outer))
    (setq inner (fdefinition spec)
          outer #'(named-lambda wrapped-function (&rest arguments)
                    (call-through-layers layers inner arguments)))
    (let ((sys:fdefine-file-pathname nil))
      (fdefine spec outer))))

(defmethod (wrapping :layer) (kind)
  (assq kind layers))

(defmethod (wrapping :set-layer) (kind function data)
  (let ((others (remq (assq kind layers) layers)))
    (setq layers (loop for each in *wrapping-order*
                       when (if (eq each kind) function (assq each others))
                         collect (or (assq each others) (list* kind function data)))))
  (cond (layers (send self :install))
        (t (setq *wrappings* (remq self *wrappings*))
           (when (and (fdefinedp spec) (eq (fdefinition spec) outer))
             (let ((sys:fdefine-file-pathname nil))
               (fdefine spec inner))))))

(defun rewrap (spec)
  "Puts the wrapping of SPEC, if any, around its new definition."
  (let ((wrapping (find-wrapping spec)))
    (when (and wrapping (functionp (fdefinition spec)))
      (send wrapping :install))))

(defun wrap-function (spec kind function &optional data)
  "Makes FUNCTION the layer of that KIND around SPEC, or with NIL removes the layer. DATA is kept with it."
  (when (and function (not (find-wrapping spec)))
    (unless (and (functionp (fdefinition spec)) (not (and (symbolp spec) (special-form-p spec))))
      (ferror nil "~S is a macro or a special form, so ~S cannot be used on it." spec kind))
    (setq *definition-hook* 'rewrap)
    (push (make-instance 'wrapping :spec spec) *wrappings*))
  (when (find-wrapping spec)
    (send (find-wrapping spec) :set-layer kind function data))
  spec)

(defun wrapping-data (spec kind)
  "The DATA that WRAP-FUNCTION was last given for SPEC and KIND."
  (and (find-wrapping spec)
       (cddr (send (find-wrapping spec) :layer kind))))

(defun wrapped-specs (kind)
  "The function specs that have a layer of KIND."
  (loop for wrapping in *wrappings*
        when (send wrapping :layer kind)
          collect (send wrapping :spec)))

(defun function-active-p (spec)
  "True if the function SPEC is running somewhere on this stack."
  (dolist (frame (%backtrace))
    (when (equal (%frame-name frame) spec)
      (return t))))
