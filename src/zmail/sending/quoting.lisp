;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Quoting the original in a reply.

(defun text-lines (text)
  "The lines of TEXT, the empty ones included."
  (loop for start = 0 then (1+ end)
        as end = (string-search-char #\return text start)
        collect (substring text start end)
        while end))

(defun lines-text (lines)
  (format nil "~{~A~^~%~}" lines))

(defun quoted-field-name (line)
  (line-field-name (string-left-trim *blanks* line)))

(defun line-margin (line)
  (or (string-search-not-set *blanks* line) 0))

(defun pruned-text (text)
  "TEXT with only the From and Date fields left of each header that is quoted in it."
  (loop with lines = (text-lines text)
        while lines
        as header = (and (quoted-field-name (car lines))
                         (loop for line in lines
                               while (or (quoted-field-name line) (> (line-margin line) (line-margin (car lines))))
                               collect line))
        if (mem #'equalp "From" (mapcar #'quoted-field-name header))
          append (subset #'(lambda (line) (mem #'equalp (quoted-field-name line) '("From" "Date"))) header) into kept
          and do (setq lines (nthcdr (length header) lines))
        else collect (pop lines) into kept
        finally (return (lines-text kept))))

(defun yanked-text (msgs indent-p)
  (let ((text (lines-text (loop for line in (text-lines (msgs-text msgs ""))
                                collect (if (and indent-p (not (equal line ""))) (string-append "    " line) line)))))
    (if *prune-headers-after-yanking* (pruned-text text) text)))

(defcom com-zmail-yank "Inserts the message being replied to, indented. With an argument it is not indented."
        ((:name "ZMail Yank"))
  (let* ((draft (draft-in-window))
         (text (yanked-text (or (draft-msgs draft) (list (or *msg* (barf "There is no message to yank."))))
                            (not *numeric-arg-p*))))
    (when (and *one-window-after-yank* (eq (draft-configuration draft) :reply))
      (show-draft draft :send))
    (when (or (neq *interval* (text-interval)) (bp-< (point) (text-start)))
      (com-add-more-text))
    (or (beg-line-p (point)) (insert-moving (point) #\return))
    (insert-with-mark text))
  dis-text)

(defcom com-prune-yanked-headers "Leaves only the sender and the date in the headers quoted in the text." ()
  (let ((end (last-bp (text-interval))))
    (go-to-draft-bp (replace-interval (text-start) end (pruned-text (string-interval (text-start) end))))))

(set-comtab *draft-comtab* '("C-M-Y" com-zmail-yank "C-X Y" com-prune-yanked-headers))
