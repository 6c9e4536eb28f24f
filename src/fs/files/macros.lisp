;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Forms that open a file for the length of their body.

(defmacro with-open-file ((stream file . options) &body body)
  "Run BODY with STREAM open on FILE. If BODY is left abnormally, a file being written is not stored."
  `(with-open-stream (,stream (open ,file . ,options))
     . ,body))

(defmacro with-open-file-case ((stream file . options) &body clauses)
  "Open FILE and choose among CLAUSES as CONDITION-CASE does. The :NO-ERROR clause runs with STREAM open."
  `(condition-case (,stream)
       (open ,file . ,options)
     ,@(loop for clause in clauses
             collect (if (eq (car clause) :no-error)
                         `(:no-error (with-open-stream (,stream ,stream) . ,(cdr clause)))
                       clause))
     ,@(and (not (assq :no-error clauses))
            `((:no-error (with-open-stream (,stream ,stream) nil))))))

(defmacro file-retry-new-pathname-if (test (variable . condition-names) &body body)
  "Run BODY. If TEST is true and one of CONDITION-NAMES is signaled, ask for a new value of VARIABLE and start again."
  (let ((done (gensym)) (retry (gensym)))
    `(block ,done
       (loop (setq ,variable
                   (catch ',retry
                     (return-from ,done
                       (condition-bind-if ,test ((,condition-names #'ask-for-new-pathname ',retry))
                         . ,body))))))))

(defmacro file-retry-new-pathname ((variable . condition-names) &body body)
  "Run BODY. If one of CONDITION-NAMES is signaled, ask for a new value of VARIABLE and start again."
  `(file-retry-new-pathname-if t (,variable . ,condition-names) . ,body))

(defun ask-for-new-pathname (condition tag)
  (format *query-io* "~&~A~%File to use instead (or nothing, for the debugger): " condition)
  (let ((answer (string-trim " " (readline *query-io*))))
    (and (plusp (string-length answer))
         (throw tag (merge-pathname-defaults answer (send condition :pathname))))))

(defmacro with-open-file-retry ((stream (variable . condition-names) . options) &body body)
  "Like WITH-OPEN-FILE of VARIABLE, asking for another file if one of CONDITION-NAMES is signaled."
  `(with-open-stream (,stream (file-retry-new-pathname (,variable . ,condition-names)
                                (open ,variable . ,options)))
     . ,body))

(defmacro with-open-file-search ((stream (operation defaults auto-retry) types-and-pathname . options) &body body)
  "Like WITH-OPEN-FILE of the first file that exists. TYPES-AND-PATHNAME gives a list of types and a pathname."
  `(with-open-stream (,stream (open (multiple-value-call #'search-for-file ,operation ,defaults ,auto-retry
                                      ,types-and-pathname)
                                    . ,options))
     . ,body))

(defun search-for-file (operation defaults auto-retry types base)
  "The first file that exists, of those that BASE names with each of TYPES as its default type."
  (file-retry-new-pathname-if auto-retry (base file-lookup-error)
    (let ((candidates (loop for type in types collect (merge-pathname-defaults base defaults type))))
      (or (car (some candidates #'probef))
          (error (make-file-error 'multiple-file-not-found (format nil "There is no file ~{~A~^ or ~}." candidates)
                                  (car candidates) operation candidates))))))
