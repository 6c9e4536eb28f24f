;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Finding words, lines and expressions in the input editor's text. Each function returns an index.

(defun skip-characters (text index step predicate)
  "Goes from INDEX, forward if STEP is 1 and backward if it is -1, over the characters that satisfy PREDICATE."
  (loop for next = (if (plusp step) index (1- index))
        while (and (< -1 next (string-length text)) (funcall predicate (aref text next)))
        do (incf index step))
  index)

(defun text-word-end (text index step)
  "The far end of the next word in the direction STEP."
  (skip-characters text (skip-characters text index step #'(lambda (char) (not (alphanumericp char))))
                   step #'alphanumericp))

(defun text-line-end (text index step)
  "The end of INDEX's line in the direction STEP."
  (skip-characters text index step #'(lambda (char) (≠ char #\return))))

(defun text-adjacent-line (text index step)
  "The same column as INDEX's in the next line in the direction STEP, or NIL if there is no such line."
  (let ((beyond (+ (text-line-end text index step) step)))
    (when (<= 0 beyond (string-length text))
      (min (+ (text-line-end text beyond -1) (- index (text-line-end text index -1)))
           (text-line-end text beyond 1)))))

(defun text-token-end (text index)
  "The end of the parenthesis, string or atom that starts at INDEX."
  (loop with escape = (if (eq *readtable* si:common-lisp-readtable) #/\ #//)
        with quote = nil
        for end from index below (string-length text)
        for char = (aref text end)
        do (cond ((= char escape) (incf end))
                 (quote (when (= char quote)
                          (if (= char #/") (return (1+ end)) (setq quote nil))))
                 ((memq char '(#/" #/|)) (setq quote char))
                 ((memq char '(#/( #/))) (return (max end (1+ index))))
                 ((memq char blank-characters) (return end)))
        finally (return (string-length text))))

(defun text-expressions (text)
  "A list (start end) for each expression of TEXT, at every depth. A list that is still open has no end."
  (let ((open nil)
        (closed nil))
    (loop for start = (string-search-not-set blank-characters text)
                    then (string-search-not-set blank-characters text end)
          while start
          for end = (text-token-end text start)
          do (selectq (aref text start)
               (#/( (push (list start) open))
               (#/) (when open
                      (push (list (first (pop open)) end) closed)))
               (otherwise (push (list start end) closed))))
    (append open closed)))

(defun text-expression-end (text index step)
  "The far end of the next expression in the direction STEP, or the end of the text if there is none."
  (let ((best (if (plusp step) (list (string-length text) (string-length text)) (list 0 0))))
    (loop for expression in (text-expressions text)
          for (start end) = expression
          when (and end (if (plusp step) (<= index start (first best)) (<= (second best) end index)))
            do (setq best expression))
    (if (plusp step) (second best) (first best))))

(defun text-operator (text index)
  "The name at the head of the innermost list around INDEX, or NIL."
  (let ((start (loop for (start end) in (text-expressions (substring text 0 index))
                     unless end
                       return (1+ start))))
    (and start (substring text start (text-token-end text start)))))
