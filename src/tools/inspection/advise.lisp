;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Advice: forms that run before, after or around a function. A piece of advice is (class name forms...).

(defun advice-of-class (class pieces)
  (rem-if-not #'(lambda (piece) (eq (first piece) class)) pieces))

(defun advice-body (pieces)
  "The code of an encapsulation that runs PIECES."
  (flet ((forms (class)
           (mapcar #'(lambda (piece) `(progn . ,(cddr piece))) (advice-of-class class pieces))))
    (let ((call `(apply ,encapsulated-function arglist)))
      (dolist (around (reverse (forms :around)))
        (setq call (subst call :do-it around)))
      `(block nil
         ,@(forms :before)
         (let ((values (multiple-value-list ,call)))
           ,@(forms :after)
           (values-list values))))))

(defun set-advice (spec pieces)
  (set-encapsulation spec 'advise pieces #'advice-body))

(defun advice-at (position pieces)
  "The piece among PIECES that POSITION, an index or a name, stands for."
  (if (numberp position)
      (nth position pieces)
    (find position pieces :key #'second)))

(defun advise-1 (spec class name position forms)
  "Does the work of ADVISE."
  (setq class (intern (string class) "KEYWORD"))
  (unless (memq class '(:before :after :around))
    (ferror nil "~S is not :BEFORE, :AFTER or :AROUND." class))
  (let* ((all (encapsulation-data spec 'advise))
         (own (advice-of-class class all))
         (old (and name (advice-at name own)))
         (rest (memq (if position (advice-at position own) (or old (car own))) own)))
    (set-advice spec (remq old (append (ldiff own rest) (list (list* class name forms)) rest
                                       (rem-if #'(lambda (piece) (memq piece own)) all))))))

(defun unadvise-1 (&optional spec class position)
  "Does the work of UNADVISE."
  (dolist (each (if spec (list spec) (encapsulated-specs 'advise)))
    (let ((pieces (encapsulation-data each 'advise)))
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
    '(encapsulated-specs 'advise)))

(defmacro unadvise (&optional spec class position)
  "Removes the advice of function SPEC that has CLASS and the index or name POSITION. NIL matches anything."
  `(unadvise-1 ',spec ',class ',position))

(defun (advise :undo-function) (form)
  `(unadvise ,(second form) ,(third form) ,(or (fourth form) (fifth form) 0)))

(defun (advise encapsulation-grind-function) (spec ignore)
  (dolist (class '(:before :after :around))
    (loop for (nil name . forms) in (advice-of-class class (encapsulation-data spec 'advise))
          for position from 0
          do (grind-top-level `(advise ,spec ,class ,name ,position . ,forms)))))

(defun advise-within-1 (caller function class name position forms)
  "Does the work of ADVISE-WITHIN."
  (advise-1 `(:within ,caller ,function) class name position forms))

(defun unadvise-within-1 (&optional caller function class position)
  "Does the work of UNADVISE-WITHIN."
  (dolist (spec (encapsulated-specs 'advise))
    (when (and (consp spec) (eq (first spec) :within)
               (or (null caller) (equal (second spec) caller))
               (or (null function) (eq (third spec) function)))
      (unadvise-1 spec class position))))

(defmacro advise-within (caller function class name position &body forms)
  "Like ADVISE of FUNCTION, only for the calls that CALLER itself makes."
  `(advise-within-1 ',caller ',function ',class ',name ',position ',forms))

(defmacro unadvise-within (&optional caller function class position)
  "Removes advice that ADVISE-WITHIN has given. NIL matches anything."
  `(unadvise-within-1 ',caller ',function ',class ',position))
