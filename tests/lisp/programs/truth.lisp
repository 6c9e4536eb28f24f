;;; -*- Mode: Lisp; Package: User; Base: 10.; Lowercase: Yes -*-
;;; A truth maintenance system with a rule language.  Written for this test in the style of 1984.

(defpackage tms (:use global) (:shadow assert) (:export "PREMISE"))

(defstruct (node :named :conc-name (:print "#<node ~a ~:[out~;in~]>" (node-datum node) (node-in? node))
		 (:constructor new-node (datum &aux (index (incf *nodes-made*)))))
  datum index (in? nil) support (consequences ()))

(defvar *nodes-made* 0)
(defvar *nodes* (make-equal-hash-table ':size 100.))

(defstruct (just (:type :named-array) (:conc-name just-) :predicate) informant ins outs consequent)
(defstruct (rule-just :conc-name (:include just (informant 'rule)) :named) (strength 1\2))

(defun node (datum)
  (or (gethash-equal datum *nodes*)
      (puthash-equal datum (new-node datum) *nodes*)))

(defun valid? (j)
  (and (every (just-ins j) #'node-in?) (not (some (just-outs j) #'node-in?))))

(defun propagate (j &aux (queue (ncons j)))
  (loop while queue
	as j = (pop queue)
	as n = (just-consequent j)
	when (and (not (node-in? n)) (valid? j))
	  do (alter-node n in? t support j)
	     (setq queue (append queue (node-consequences n)))
	  and count t into changed
	finally (return changed)))

(defun tms:assert (datum &key informant &optional ins outs)
  (check-arg ins (or (null ins) (listp ins)) "a list")
  (let ((j (if informant
	       (make-just informant informant ins (mapcar #'node ins) outs (mapcar #'node outs) consequent (node datum))
	       (make-rule-just ins (mapcar #'node ins) consequent (node datum)))))
    (dolist (n (just-ins j)) (pushnew j (node-consequences n)))
    (propagate j)))

(defun tms:premise (&quote datum) (tms:assert datum ':informant 'premise))

(defmacro defrule (conclusion &optional (arrow '<=) &rest &list-of (relation . arguments))
  (or (eq arrow '<=) (ferror nil "~S is no arrow." arrow))
  `(tms:assert ',conclusion ':ins ',(mapcar #'cons relation arguments)))

(define-loop-path supporters supporters-path (of))
(defun supporters-path (ignore variable ignore phrases ignore ignore ignore &aux (stack (gensym)))
  `(((,variable nil) (,stack (list ,(cadar phrases)))) ()
    (null ,stack) () nil
    (,variable (pop ,stack) ,stack (append (just-ins (node-support ,variable)) ,stack))))

(defflavor explainer ((depth 0) (stream standard-output)) () :settable-instance-variables)
(defflavor counting-mixin ((calls 0)) () (:required-flavors explainer) :gettable-instance-variables)
(defflavor counting-explainer () (counting-mixin explainer))
(defwrapper (counting-mixin :why) (ignore . body) `(progn (incf calls) . ,body))
(defmethod (explainer :why) (n)
  (format stream "~&~v@t~a~@[ by ~(~a~)~]" depth (node-datum n) (just-informant (node-support n)))
  (let-globally ((depth (+ depth 2)))
    (dolist (m (just-ins (node-support n))) (send self ':why m))))
(compile-flavor-methods counting-explainer)

(defsignal contradiction error (node))

(defun fringe (tree)
  (labels ((walk (x) (cond ((null x)) ((atom x) (stack-group-return x)) (t (walk (car x)) (walk (cdr x))))))
    (let ((sg (make-stack-group "fringe")))
      (stack-group-preset sg #'(lambda () (walk tree) nil))
      (loop for leaf = (funcall sg nil) while leaf collect leaf))))

(defrule (mortal socrates) <= (man socrates) (born socrates))
(defrule (man socrates) <= (greek socrates))

(defun run ()
  (list (tms:premise (born socrates))
	(tms:premise (greek socrates))
	(prin1-to-string (node '(mortal socrates)))
	(loop for n being the supporters of (node '(mortal socrates)) collect (car (node-datum n)))
	(let* ((explainer nil)
	       (text (with-output-to-string (s)
		       (send (setq explainer (make-instance 'counting-explainer ':stream s))
			     ':why (node '(man socrates))))))
	  (list (string-subst-char #/| #\cr text) (send explainer ':calls)))
	(condition-case (c) (ferror 'contradiction "~S is both in and out." (node '(man socrates)))
	  (contradiction (node-index (send c ':node))))
	(rule-just-strength (node-support (node '(man socrates))))
	(fringe '((a b) (c (d))))
	(select-match '(on a table) (`(on ,x ,y) (neq x y) (list y x)))
	#◊ 2 + 3 * length('[1, 2]) ◊))
