;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; A function's parameters, described in the bits of a fixnum.

(defconstant %%arg-desc-min-args #o0606 "The field of ARGS-INFO that counts the required parameters.")
(defconstant %%arg-desc-max-args #o0006 "The field of ARGS-INFO that counts the required and optional parameters.")
(defconstant %arg-desc-quoted-rest #o10000000 "The bit of ARGS-INFO for a rest parameter that is not evaluated.")
(defconstant %arg-desc-evaled-rest #o4000000 "The bit of ARGS-INFO for an ordinary rest parameter, or keywords.")
(defconstant %arg-desc-fef-quote-hair #o2000000 "The bit of ARGS-INFO for other parameters that are not evaluated.")
(defconstant %arg-desc-interpreted #o1000000 "The bit of ARGS-INFO for a function that it cannot describe.")
(defconstant %arg-desc-fef-bind-hair #o400000 "The bit of ARGS-INFO for parameters with defaults to compute.")

(defun args-info (function)
  "A fixnum that says how FUNCTION takes its arguments.  The %ARG-DESC and %%ARG-DESC constants name its parts."
  (let ((info 0)
        (quoted (and (special-form-p function) (not (memq '&quote (arglist function t)))))
        (optional nil))
    (dolist (parameter (arglist function (not (macro-expander function))) info)
      (selectq parameter
        ((&quote &eval) (setq quoted (eq parameter '&quote)))
        (&optional (setq optional t))
        ((&rest &body &key) (return (logior info (if quoted %arg-desc-quoted-rest %arg-desc-evaled-rest))))
        ((&special &local &functional))
        (otherwise
         (setq info (logior (+ info (dpb 1 %%arg-desc-max-args 0) (dpb (if optional 0 1) %%arg-desc-min-args 0))
                            (if quoted %arg-desc-fef-quote-hair 0)
                            (if (and optional (consp parameter)) %arg-desc-fef-bind-hair 0))))))))

(deff %args-info #'args-info)
