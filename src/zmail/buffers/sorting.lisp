;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Putting messages in order.

(defconst *sort-keys* '(:date :to :from :subject :text :keywords :length :position) "What messages can be sorted by.")

(defun buffer-sort-key (buffer)
  "What the Sort option of BUFFER says that it is kept in order by, or NIL."
  (find (send buffer :option "Sort") *sort-keys* :test #'string-equal))

(defun ordered-keywords (msg file-keywords)
  "The keywords of MSG: first those among FILE-KEYWORDS, in that order, and then the rest in alphabetical order."
  (append (subset #'(lambda (keyword) (member keyword (msg-keywords msg))) file-keywords)
          (sort (subset-not #'(lambda (keyword) (member keyword file-keywords)) (msg-keywords msg)) #'string-lessp)))

(defun msg-ranks (msgs key)
  "For each of MSGS, a list of numbers and strings that puts it in order by KEY, which is :KEYWORDS or :POSITION."
  (if (eq key :keywords)
      (let ((lists (loop for buffer in (file-zmail-buffers) collect (cons buffer (buffer-keywords buffer)))))
        (loop for msg in msgs collect (ordered-keywords msg (cdr (assq (msg-owner msg) lists)))))
    (let ((places (make-hash-table :test 'eq)))
      (dolist (buffer (file-zmail-buffers))
        (loop for msg in (send buffer :msg-list)
              for index from 0
              do (puthash msg (list (send buffer :name) index) places)))
      (loop for msg in msgs collect (gethash msg places)))))

(defun rank-lessp (rank other)
  (cond ((null other) nil)
        ((null rank) t)
        ((or (eq (car rank) (car other)) (equalp (car rank) (car other))) (rank-lessp (cdr rank) (cdr other)))
        ((numberp (car rank)) (< (car rank) (car other)))
        (t (string-lessp (car rank) (car other)))))

(defun sorted-msgs (msgs key forward-p)
  "A list of MSGS in order by KEY, one of *SORT-KEYS*. Those that tie stay as they were."
  (with-progress ("Sorting")
    (if (memq key '(:keywords :position))
        (mapcar #'cdr (stable-sortcar (mapcar #'cons (msg-ranks msgs key) msgs)
                                      (if forward-p #'rank-lessp #'(lambda (rank other) (rank-lessp other rank)))))
      (loop with numbered = (make-array (length msgs) :initial-contents msgs)
            for position in (%stored-order (mapcar #'msg-stored msgs) key forward-p)
            collect (aref numbered position)))))
