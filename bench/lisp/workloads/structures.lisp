;;; A binary search tree of structures, with keys from scanning a string.

(defstruct (tree-node (:conc-name node-)) key (hits 1) left right)

(defun tree-insert (node key)
  (cond ((null node) (make-tree-node :key key))
        ((< key (node-key node)) (setf (node-left node) (tree-insert (node-left node) key)) node)
        ((> key (node-key node)) (setf (node-right node) (tree-insert (node-right node) key)) node)
        (t (incf (node-hits node)) node)))

(defun tree-weight (node depth)
  (if (null node)
      0
      (+ (* depth (node-hits node))
         (tree-weight (node-left node) (1+ depth))
         (tree-weight (node-right node) (1+ depth)))))

(defun run-structures ()
  (let ((text "the quick brown fox jumps over the lazy dog and runs far away")
        (tree nil)
        (key 1))
    (dotimes (i 3000 (tree-weight tree 1))
      (dotimes (j (length text))
        (setq key (mod (+ (* key 31) (char-code (char text j)) i) 20011))
        (setq tree (tree-insert tree key))))))
