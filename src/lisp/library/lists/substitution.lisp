;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Comparing, rewriting and matching trees.

(defun tree-equal (x y &key test test-not)
  "True if X and Y have the same shape, and their atoms match, by default with EQL."
  (let ((same (comparison test test-not)))
    (labels ((alike (x y)
               (do ((x x (cdr x))
                    (y y (cdr y)))
                   ((or (atom x) (atom y))
                    (and (atom x) (atom y) (funcall same x y) t))
                 (unless (alike (car x) (car y))
                   (return nil)))))
      (alike x y))))

(defun rewrite-tree (lookup tree in-place)
  "Replaces each part of TREE for which LOOKUP returns a cons by the cdr of that cons.
Unless IN-PLACE, conses are copied where they have to change."
  (do ((tail tree (cdr tail))
       (passed nil (acons tail (rewrite-tree lookup (car tail) in-place) passed))
       (found nil))
      ((or (setq found (funcall lookup tail)) (atom tail))
       (let ((result (if found (cdr found) tail)))
         (dolist (step passed result)
           (let ((old (car step))
                 (element (cdr step)))
             (setq result (cond ((and (eq element (car old)) (eq result (cdr old))) old)
                                (in-place (rplacd (rplaca old element) result))
                                (t (cons element result))))))))))

(defun replace-in-tree (new predicate tree key in-place)
  (let ((replacement (cons nil new)))
    (rewrite-tree #'(lambda (part) (and (funcall predicate (key-of key part)) replacement)) tree in-place)))

(defun subst-if (new predicate tree &key key)
  "TREE with NEW for each part that satisfies PREDICATE.  TREE itself is unchanged."
  (replace-in-tree new predicate tree key nil))

(defun subst-if-not (new predicate tree &key key)
  "TREE with NEW for each part that does not satisfy PREDICATE.  TREE itself is unchanged."
  (replace-in-tree new (negation predicate) tree key nil))

(defun cli:subst (new old tree &key test test-not key)
  "TREE with NEW for each part that matches OLD, by default with EQL.  TREE itself is unchanged."
  (replace-in-tree new (matcher old test test-not) tree key nil))

(defun nsubst-if (new predicate tree &key key)
  "Like SUBST-IF, but changes TREE itself."
  (replace-in-tree new predicate tree key t))

(defun nsubst-if-not (new predicate tree &key key)
  "Like SUBST-IF-NOT, but changes TREE itself."
  (replace-in-tree new (negation predicate) tree key t))

(defun nsubst (new old tree &key test test-not key)
  "Like CLI:SUBST, but changes TREE itself."
  (replace-in-tree new (matcher old test test-not) tree key t))

(defun alist-lookup (alist test test-not key)
  (let ((same (comparison test test-not)))
    (if (or test test-not key)
        #'(lambda (part) (ass #'(lambda (object old) (funcall same old object)) (key-of key part) alist))
      #'(lambda (part) (if (numberp part) (assoc part alist) (assq part alist))))))

(defun sublis (alist tree &key test test-not key)
  "TREE with each part that matches the car of a pair of ALIST replaced by its cdr.  TREE itself is unchanged."
  (rewrite-tree (alist-lookup alist test test-not key) tree nil))

(defun nsublis (alist tree &key test test-not key)
  "Like SUBLIS, but changes TREE itself."
  (rewrite-tree (alist-lookup alist test test-not key) tree t))

(defmacro with-stack-list ((variable . elements) &body body)
  "Runs BODY with VARIABLE bound to a list of ELEMENTS."
  `(let ((,variable (list . ,elements))) . ,body))

(defmacro with-stack-list* ((variable . elements) &body body)
  "Runs BODY with VARIABLE bound to a list of ELEMENTS, the last of which is its tail."
  `(let ((,variable (list* . ,elements))) . ,body))
