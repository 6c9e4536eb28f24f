;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading the name of a function or another definition: from the text, the minibuffer or the mouse.

(defvar *function-name-history* nil)

(defun read-name-at (bp)
  "The symbol, or list that starts with a keyword, at BP. NIL if there is none. Nothing there is evaluated."
  (let* ((start (forward-over '(#/' #/#) (skip-to-sexp bp)))
         (end (forward-element start))
         (text (and end (string-interval start end))))
    (and text
         (not (string-search-char #/# text))
         (let ((object (condition-case () (read-from-string text) (error nil))))
           (and (or (symbolp object) (and (consp object) (keywordp (first object)))) object)))))

(defun surrounding-operator (&optional (bp (point)))
  "The name of the function that the list around BP calls, and the place after that list's parenthesis."
  (loop for open = (forward-up-list bp -1) then (forward-up-list open -1)
        while open
        for operator = (and (eq (bp-char open) #/() (read-name-at (forward-char open)))
        when (and operator (symbolp operator) (not (keywordp operator)))
          return (values operator (forward-char open))))

(defun default-function-name ()
  "The function that is called around point, or just after it; or the one that is being defined there."
  (multiple-value-bind (operator inside)
      (surrounding-operator (if (and (looking-at (point) "(") (not (surrounding-operator)))
                                (forward-char (point))
                              (point)))
    (or (and operator (string-equal operator "DEF" :end1 3) (read-name-at (forward-element inside)))
        operator)))

(defun known-definition-names ()
  (remove-duplicates (loop for buffer in *zmacs-buffer-list*
                           when (< (bp-index (last-bp buffer)) 1000000)
                             nconc (loop for section in (buffer-sections buffer)
                                         when (section-name section) collect it))
                     :test #'equal))

(defvar *function-name-comtab*
        (set-comtab (make-comtab :parent *completing-comtab*) '("Space" com-complete-function-name))
  "The keys for reading the name of a definition.")

(defcom com-complete-function-name "Completes the name as far as it can be known. Within a list, inserts a space." ()
  (if (or (string-search-char #/( (mini-buffer-string)) (equal (mini-buffer-string) "") (bp-char (point)))
      (insert-moving (point) #\space)
    (complete-mini-buffer))
  dis-text)

(defun read-function-name-string (prompt default)
  (let ((*pointing-allowed-p* t))
    (nth-value 1 (completing-read prompt (known-definition-names) :mode :permissive :comtab *function-name-comtab*
                                  :default (and default (prin1-to-string default)) :history '*function-name-history*))))

(defun use-name-at (bp)
  "Gives the minibuffer's command the symbol at BP, if there is one, as its own buffer reads it."
  (let ((symbol (with-interval ((bp-interval bp))
                  (let ((start (name-bounds bp)))
                    (and start (read-name-at start))))))
    (when symbol
      (exit-mini-buffer (prin1-to-string symbol)))))

(defun read-function-name (prompt &optional (default (default-function-name)))
  "Reads a symbol or a function spec. The user may click on one instead."
  (parse-expression (read-function-name-string prompt default)))
