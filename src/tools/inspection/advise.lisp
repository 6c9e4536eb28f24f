;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Advice: forms that run before, after or around a function. A piece of advice is (class name forms...).

(defun advice-of-class (class pieces)
  (rem-if-not #'(lambda (piece) (eq (first piece) class)) pieces))

(defun advice-function (pieces)
  "Compiles PIECES into one layer for WRAP-FUNCTION."
  (flet ((forms (class)
           (mapcar #'(lambda (piece) `(progn . ,(cddr piece))) (advice-of-class class pieces))))
    (let ((call '(funcall .continuation. arglist)))
      (dolist (around (reverse (forms :around)))
        (setq call (subst call :do-it around)))
      (eval `#'(named-lambda advice (.continuation. arglist)
                 (block nil
                   ,@(forms :before)
                   (let ((values (multiple-value-list ,call)))
                     ,@(forms :after)
                     (values-list values))))))))

(defun set-advice (spec pieces)
  (wrap-function spec 'advise (and pieces (advice-function pieces)) pieces))

(defun advice-at (position pieces)
  "The piece among PIECES that POSITION, an index or a name, stands for."
  (if (numberp position)
      (nth position pieces)
    (find position pieces :key #'second)))

(defun advise-1 (spec class name position forms)
  "Does the work of ADVISE."
  (unless (memq class '(:before :after :around))
    (ferror nil "~S is not :BEFORE, :AFTER or :AROUND." class))
  (let* ((all (wrapping-data spec 'advise))
         (own (advice-of-class class all))
         (old (and name (advice-at name own)))
         (rest (memq (if position (advice-at position own) (or old (car own))) own)))
    (set-advice spec (remq old (append (ldiff own rest) (list (list* class name forms)) rest
                                       (rem-if #'(lambda (piece) (memq piece own)) all))))))

(defun unadvise-1 (&optional spec class position)
  "Does the work of UNADVISE."
  (dolist (each (if spec (list spec) (wrapped-specs 'advise)))
    (let ((pieces (wrapping-data each 'advise)))
      (dolist (kind (if class (list class) '(:before :after :around)))
        (let ((own (advice-of-class kind pieces)))
          (dolist (piece (if position (list (advice-at position own)) own))
            (setq pieces (remq piece pieces)))))
      (set-advice each pieces))))

(defmacro advise (&optional spec class name position &body forms)
  "Makes FORMS run :BEFORE, :AFTER or :AROUND the function SPEC. They see ARGLIST, and afterwards VALUES.
:AROUND advice calls the function where it says :DO-IT. NAME replaces advice of the same name, and POSITION is the
index or name of the advice to go in front of; both may be NIL. With no arguments, lists the advised functions."
  (if spec
      `(advise-1 ',spec ',class ',name ',position ',forms)
    '(wrapped-specs 'advise)))

(defmacro unadvise (&optional spec class position)
  "Removes the advice of function SPEC that has CLASS and the index or name POSITION. NIL matches anything."
  `(unadvise-1 ',spec ',class ',position))

(defun (advise :undo-function) (form)
  `(unadvise ,(second form) ,(third form) ,(or (fourth form) (fifth form) 0)))
