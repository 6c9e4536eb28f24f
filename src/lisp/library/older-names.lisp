;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Names from earlier editions of the manual, which programs went on using.

(deff gethash-equal 'gethash)
(deff puthash-equal 'puthash)
(deff swaphash-equal 'swaphash)
(deff remhash-equal 'remhash)
(deff maphash-equal 'maphash)
(deff maphash-equal-return 'maphash-return)
(deff clrhash-equal 'clrhash)
(deff pkg-name 'package-name)
(deff pkg-kill 'kill-package)
(deff fsc 'scale-float)

(defun pkg-super-package (name)
  "The first package that the package NAME inherits from, or NIL."
  (car (package-use-list name)))

(defun get-from-alternating-list (list key)
  "The element after KEY in a LIST of alternating keys and values."
  (getf list key))

(defun put-on-alternating-list (value list key)
  "Makes VALUE follow KEY in a LIST of alternating keys and values, and returns the list, which may start anew."
  (plist-with list key value))

(defun get-alternate (list)
  "The first, third, fifth and further odd elements of LIST."
  (loop for element in list by #'cddr collect element))

(defun char-flipcase (character)
  "CHARACTER in the other case, if it is a letter."
  (if (upper-case-p (char-code character)) (char-downcase character) (char-upcase character)))

(defun string-flipcase (string)
  "A copy of STRING with each letter in the other case."
  (cli:map 'string #'char-flipcase (string string)))

(defun array-column-major-index (array &rest subscripts)
  "Where the element at SUBSCRIPTS would come if the first subscript of ARRAY varied fastest."
  (loop with stride = 1
        for subscript in subscripts
        for size in (array-dimensions array)
        sum (* subscript stride)
        do (setq stride (* stride size))))

(defmacro argument-typecase (variable &body clauses)
  "The older name of CTYPECASE."
  `(ctypecase ,variable ,@clauses))

(defmacro keyword-extract (options key keywords &optional flags &body other-clauses)
  "Sets variables from the list OPTIONS, with KEY bound to each keyword in turn.
Each of KEYWORDS takes the value that follows it, and each of FLAGS becomes T.  One is a variable named like its
keyword, or (keyword variable).  OTHER-CLAUSES, as in SELECTQ, handle any other keyword."
  (let ((rest (gensym)))
    (flet ((clause (entry value)
             (if (consp entry)
                 `(,(first entry) (setq ,(second entry) ,value))
               `(,(slot-keyword entry) (setq ,entry ,value)))))
      `(do ((,rest ,options)
            (,key))
           ((null ,rest))
         (selectq (setq ,key (pop ,rest))
           ,@(loop for entry in keywords collect (clause entry `(pop ,rest)))
           ,@(loop for entry in flags collect (clause entry t))
           ,@(or other-clauses `((otherwise (ferror nil "~S is not a known keyword." ,key)))))))))
