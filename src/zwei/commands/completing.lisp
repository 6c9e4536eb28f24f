;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Completing the word or the Lisp symbol before point.

(defconst most-word-completions 200 "How many words each buffer offers at most.")

(defun completion-word-table ()
  "The word syntax for completing: in Lisp, a whole symbol is one word."
  (if (mode-on-p 'lisp-mode) (atom-word-table) *word-syntax-table*))

(defun partial-word-start ()
  "The start of the word that ends at point, which is point itself if none does."
  (let ((*word-syntax-table* (completion-word-table)))
    (loop for bp = (copy-bp (point)) then (forward-char bp -1)
          while (and (bp-char-before bp) (word-char-p (bp-char-before bp)))
          finally (return bp))))

(defun word-completions (prefix)
  "The words that begin with PREFIX: those nearest to point first, and then those of the editor's other texts."
  (let ((*word-syntax-table* (completion-word-table)))
    (remove-duplicates (loop for bp in (cons (point) (mapcar #'last-bp (remq *interval* (send *editor* :intervals))))
                             nconc (words-starting-with prefix bp most-word-completions) into words
                             until (≥ (length words) most-word-completions)
                             finally (return words))
                       :test #'string-equal :from-end t)))

(defcom com-complete-word "Completes the word before point as the nearest word that begins like it.
Typing this again gives the next nearest, and then words from the other buffers." ()
  (destructuring-bind (start prefix &rest words)
      (if (and (consp *last-command-type*) (eq (first *last-command-type*) 'complete-word))
          (rest *last-command-type*)
        (let* ((start (partial-word-start))
               (prefix (string-interval start (point))))
          (when (equal prefix "")
            (barf "There is no word before point."))
          (list* start prefix (or (word-completions prefix) (barf "No word begins with ~A." prefix)))))
    (move-point (replace-interval start (point) (or (first words) prefix)))
    (unless words
      (barf "No other word begins with ~A." prefix))
    (setq *current-command-type* (list* 'complete-word start prefix (rest words))))
  dis-text)

(defun symbol-names (package)
  "In lower case, the names of the symbols that PACKAGE can reach and that mean something."
  (let ((names nil))
    (do-symbols (symbol package names)
      (when (or (boundp symbol) (fboundp symbol) (plist symbol))
        (push (string-downcase symbol) names)))))

(defun symbol-completions (text)
  "Completes TEXT, which may have a package prefix, word by word: m-v-b gives multiple-value-bind.
Returns the completed name, a sorted list of all that it might be, and the part of TEXT that is not the prefix."
  (let* ((colon (string-reverse-search-char #/: text))
         (home (cond ((null colon) *package*)
                     ((find-package (string-upcase (string-right-trim ":" (substring text 0 colon)))))
                     (t (barf "There is no package ~A." (substring text 0 colon)))))
         (name (substring text (if colon (1+ colon) 0))))
    (multiple-value-bind (completed names) (complete-string name (symbol-names home))
      (values completed (sorted-names names) name))))

(defun partial-symbol ()
  (let ((start (forward-atom (point) -1)))
    (unless (and start (not (bp-< (forward-atom start) (point))))
      (barf "There is no symbol before point."))
    (string-interval start (point))))

(defun finish-symbol (completed &optional (partial (nth-value 2 (symbol-completions (partial-symbol)))))
  (move-point (replace-match (forward-char (point) (- (string-length partial))) (point) "" completed)))

(putprop 'finish-symbol t 'mini-buffer-request)

(tv:add-typeout-item-type *typeout-item-types* symbol-name "Insert" finish-symbol t "Complete the symbol as this.")

(defcom com-complete-symbol "Completes the Lisp symbol before point, or lists the ones that it might be." ()
  (multiple-value-bind (completed names partial) (symbol-completions (partial-symbol))
    (cond ((null names) (barf "No symbol begins like that."))
          ((and (rest names) (string-equal completed partial)) (print-items 'symbol-name names))
          (t (finish-symbol completed partial))))
  dis-text)

(set-comtab *standard-comtab*
            '("M-//" com-complete-word
              "C-Altmode" com-complete-symbol))
