;-*- Mode:Lisp; Package:User; Base:8 -*-
;An ATN parser and a little Prolog.  Written for this test in the style of 1980, to run in Maclisp too.

(declare (special *input* *regs* *hold* *trail* star) (*fexpr setr getr) (*lexpr say) (fixnum i n))

(eval-when (compile load eval)
  (cond ((status feature lispm) (sstatus feature atn-windows)))
  (setsyntax '/? 'macro 'read-variable)
  (defun read-variable () (list '*var* (read))))

#M (defmacro when (test . body) `(cond (,test . ,body)))

(defmacro defword (word . plist)
  `(progn 'compile . ,(do ((l plist (cddr l))
			   (forms nil (cons `(defprop ,word ,(cadr l) ,(car l)) forms)))
			  ((null l) (nreverse forms)))))

(defword the cat det)
(defword dogs cat noun number plural root dog)
(defword cats cat noun number plural root cat)
(defword old cat adj)
(defword chase cat verb)

(macro defstate (form) `(defprop ,(cadr form) ,(cddr form) arcs))

(defun setr fexpr (l) (car (push (cons (car l) (eval (cadr l))) *regs*)))
(defun getr fexpr (l) (cdr (assq (car l) *regs*)))

(defstate s (push np t (setr subj star) (to s/1)))
(defstate s/1 (cat verb t (setr v star) (to s/2)))
(defstate s/2 (push np t (setr obj star) (to s/2)) (pop (list (getr v) (getr subj) (getr obj)) (null *input*)))
(defstate np (cat det t (to np/1)) (jump np/1 t))
(defstate np/1 (cat adj t (setr mods (cons star (getr mods))) (to np/1))
	       (cat noun (eq (get star 'number) 'plural) (setr n (get star 'root)) (to np/2)))
(defstate np/2 (pop (cons (getr n) (getr mods)) t))

(defun traverse (state *input* *regs* stack)
  (mapc #'(lambda (arc) (funcall (get (car arc) 'arc-function) (cdr arc) stack)) (get state 'arcs))
  nil)

(defun act (actions star input stack &aux (*regs* *regs*))
  (prog ()
   next (or (eq (caar actions) 'to) (progn (eval (pop actions)) (go next)))
	(return (traverse (cadar actions) input *regs* stack))))

(defun (cat arc-function) (arc stack)
  (let ((star (car *input*)))
    (and star (eq (get star 'cat) (car arc)) (eval (cadr arc))
	 (act (cddr arc) star (cdr *input*) stack))))
(defun (jump arc-function) (arc stack) (traverse (car arc) *input* *regs* stack))
(defun (push arc-function) (arc stack) (traverse (car arc) *input* nil `((,(cddr arc) . ,*regs*) . ,stack)))
(defun (pop arc-function) (arc stack)
  (cond ((not (eval (cadr arc))))
	((null stack) (*throw 'parsed (eval (car arc))))
	(((lambda (value *regs*) (act (caar stack) value *input* (cdr stack)))
	  (eval (car arc)) (cdar stack)))))

(comment Unification by locatives)

(defmacro variablep (x) `(eq (typep ,x) ':locative))
(defun deref (x) (do () ((or (not (variablep x)) (eq (cdr x) x)) x) (setq x (cdr x))))
(defun new-cell (&aux (cell (locf (car (ncons nil))))) (rplacd cell cell) cell)

(defun instantiate (term &special names)
  (rename term))
(local-declare ((special names))
  (defun rename (x)
    (cond ((atom x) x)
	  ((eq (car x) '*var*) (or (get names (cadr x)) (putprop names (new-cell) (cadr x))))
	  (t (cons (rename (car x)) (rename (cdr x)))))))

(defun unify (x y)
  (setq x (deref x) y (deref y))
  (cond ((eq x y))
	((variablep x) (rplacd x y) (array-push-extend *trail* x))
	((variablep y) (unify y x))
	((or (nlistp x) (nlistp y)) (equal x y))
	(t (and (unify (car x) (car y)) (unify (cdr x) (cdr y))))))

(defun fact (&quote &rest clause)
  (putprop (caar clause) (append (get (caar clause) 'clauses) (ncons (copylist clause))) 'clauses))

(fact (app () ?y ?y))
(fact (app (?h . ?x) ?y (?h . ?z)) (app ?x ?y ?z))

(defun prove (goals succeed &aux (mark (array-leader *trail* 0)))
  (if (null goals) (funcall succeed)
      (dolist (clause (get (caar goals) 'clauses))
	(setq clause (instantiate clause (ncons nil)))
	(unwind-protect (and (unify (car clause) (car goals))
			     (prove (append (cdr clause) (cdr goals)) succeed))
	  (do nil ((= (array-active-length *trail*) mark))
	    (let ((cell (array-pop *trail*))) (rplacd cell cell)))))))

(defun value (x) (if (atom (setq x (deref x))) x (cons (value (car x)) (value (cdr x)))))

(defun say n
  (do ((i 1 (1+ i)) (chars nil (nconc chars (and chars (list 40)) (exploden (arg i)))))
      ((> i n) (maknam chars))))

(defun run (&aux (*trail* (make-array nil 'art-q 2 nil '(0))) (goal (instantiate '(app ?a ?b (1 2)) (list nil))) answers)
  (prove (list goal) #'(lambda () (push (value (cadr goal)) answers)))
  (list (*catch 'parsed (traverse 's '(the old dogs chase cats) nil nil))
	answers
	(get-pname (let ((base 10.) (*nopoint t)) (say 'found 12 '|ways|)))
	#+atn-windows 'windows #-atn-windows 'tty)))
