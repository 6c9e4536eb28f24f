;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Directories, and completing file names.

(defun directory-list (filespec &rest options)
  "An element (truename . properties) for each file that FILESPEC matches, after one for the whole list.
The options are :DELETED and :NOERROR. The list is always sorted."
  (send (wildcard-defaulted filespec) :directory-list options))

(defflavor directory-list-stream (entries) ()
  :inittable-instance-variables)

(defmethod (directory-list-stream :entry) () (pop entries))

(defmethod (directory-list-stream :close) (&optional ignore) (setq entries ()))

(defun directory-list-stream (filespec &rest options)
  "Like FS:DIRECTORY-LIST, giving a stream whose :ENTRY operation returns one element at a time."
  (let ((entries (apply #'directory-list filespec options)))
    (if (errorp entries) entries (make-instance 'directory-list-stream :entries entries))))

(defun directory (filespec)
  "The truenames of the files that FILESPEC matches."
  (mapcar #'car (cdr (directory-list filespec))))

(defun listf (&optional (filespec ""))
  "Print a line about each file that FILESPEC matches. Deleted files are marked with a D."
  (let ((entries (directory-list filespec :deleted)))
    (format t "~&~A~%" (get (car entries) :pathname))
    (dolist (plist (cdr entries))
      (format t "~:[ ~;D~] ~30A ~9D  ~17A  ~@[~A~]~%"
              (get plist :deleted) (file-namestring (car plist)) (get plist :length-in-bytes)
              (if (get plist :creation-date) (time:print-universal-time (get plist :creation-date) nil) "")
              (get plist :author))))
  (values))

(defun create-directory (filespec &key ((:error error-p) t))
  "Make the directory that FILESPEC names, and any above it."
  (send (wildcard-defaulted filespec) :create-directory :error error-p))

(defun expunge-directory (filespec &key ((:error error-p) t))
  "Remove for good the deleted files in the directory of FILESPEC. Returns the number of blocks freed."
  (send (wildcard-defaulted filespec) :expunge :error error-p))

(defun complete-pathname (defaults string type version &rest options)
  "STRING, extended as far as the files that it could name agree.
The second value is :OLD if that names a file, :NEW if it only got longer or may be a new name, and otherwise NIL."
  (condition-case ()
      (send (default-pathname defaults nil type version) :complete-string string options)
    ((pathname-error file-error) (values string nil))))

(defun completion-candidates (given default deleted-ok)
  "The names, with their types, of the files and directories that the unfinished pathname GIVEN could be."
  (let ((prefix (file-namestring (send given :new-version nil))))
    (loop for plist in (cdr (send (send (merge-pathname-defaults given default) :new-pathname
                                        :name :wild :type :wild :version :newest)
                                  :directory-list (and deleted-ok '(:deleted))))
          as candidate = (send (car plist) :new-version nil)
          when (eql 0 (string-search prefix (file-namestring candidate)))
            collect (if (get plist :directory) (send candidate :pathname-as-directory) candidate))))

(defun common-prefix (strings)
  (substring (car strings) 0 (loop for each in strings
                                   minimize (or (mismatch each (car strings)) (string-length each)))))

(defmethod (lm-pathname :complete-string) (string options)
  (let* ((given (parse-pathname string nil self))
         (candidates (completion-candidates given self (memq :deleted options)))
         (of-default-type (and (null (send given :type))
                               (subset #'(lambda (each) (equal (send each :type) type)) candidates)))
         (names (mapcar #'namestring candidates)))
    (cond ((and (= (length candidates) 1) (stringp (send (car candidates) :name)))
           (values (namestring (send (car candidates) :new-version (send given :version))) :old))
          ((and (= (length of-default-type) 1)
                (every candidates #'(lambda (each) (equal (send each :name) (send (car of-default-type) :name)))))
           (values (namestring (car of-default-type)) :old))
          (candidates (values (common-prefix names) (if (member (common-prefix names) names) :old :new)))
          (t (values string (and (memq :new-ok options) :new))))))
