;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Asking about files, and deleting, renaming and copying them.

(defun file-pathname (file)
  "The pathname for FILE after defaulting. A stream stands for the very version that it is open on."
  (or (and (typep file 'si:file-stream-mixin) (send file :truename))
      (merge-pathname-defaults file)))

(defun truename (file)
  "The pathname of the very file and version that FILE names."
  (if (typep file 'si:file-stream-mixin)
      (send file :truename)
    (send (merge-pathname-defaults file) :truename)))

(defun probef (file)
  "The truename of FILE, or NIL if there is no such file."
  (condition-case ()
      (truename file)
    (file-lookup-error nil)))

(deff probe-file 'probef)

(defun file-properties (file &optional (error-p t))
  "A list of the truename of FILE followed by its property names and values."
  (send (file-pathname file) :properties error-p))

(defun change-file-properties (file error-p &rest properties)
  "Give FILE the PROPERTIES, which are alternating names and values."
  (lexpr-send (file-pathname file) :change-properties error-p properties))

(defun file-write-date (file)
  "When FILE was written, as a universal time."
  (get (file-properties file) :creation-date))

(defun file-author (file)
  "The name of the user who wrote FILE."
  (get (file-properties file) :author))

(defun confirmed-p (query-p format-string &rest format-args)
  (or (not query-p)
      (y-or-n-p "~?" format-string format-args)))

(defun deletef (file &optional (error-p t) query-p)
  "Delete the files that FILE matches. Returns a list with (truename deleted-p) for each."
  (returning-file-errors-unless error-p
    (send (file-pathname file) :wildcard-map
          #'(lambda (plist)
              (list (car plist)
                    (and (confirmed-p query-p "Delete ~A? " (car plist))
                         (send (car plist) :delete)
                         t)))
          t ())))

(defun delete-file (file &key (error-p t) ((:error signal-p) error-p) query?)
  "Like DELETEF, with keyword arguments."
  (deletef file signal-p query?))

(defun undeletef (file &optional (error-p t) query-p)
  "Bring back the deleted files that FILE matches. Returns a list with (truename undeleted-p) for each."
  (let ((pathname (file-pathname file)))
    (returning-file-errors-unless error-p
      (loop for each in (if (send pathname :wild-p)
                            (loop for plist in (cdr (send pathname :directory-list '(:deleted)))
                                  when (get plist :deleted) collect (car plist))
                          (list pathname))
            collect (if (confirmed-p query-p "Undelete ~A? " each)
                        (list (send each :undelete) t)
                      (list each nil))))))

(defun undelete-file (file &key (error-p t) ((:error signal-p) error-p) query?)
  "Like UNDELETEF, with keyword arguments."
  (undeletef file signal-p query?))

(defun corresponding-pathname (pattern new-name truename)
  "Where TRUENAME, one of the files that PATTERN matches, goes when they are all given NEW-NAME."
  (send pattern :translate-wild-pathname (merge-pathnames new-name (send truename :new-version :newest)) truename))

(defun renamef (file new-name &optional (error-p t) query-p)
  "Rename the files that FILE matches. Returns a list with (old-truename new-name renamed-p) for each."
  (let ((pattern (file-pathname file)))
    (returning-file-errors-unless error-p
      (send pattern :wildcard-map
            #'(lambda (plist)
                (let ((target (corresponding-pathname pattern new-name (car plist))))
                  (if (confirmed-p query-p "Rename ~A to ~A? " (car plist) target)
                      (list (car plist) (send (car plist) :rename target) t)
                    (list (car plist) target nil))))
            t ()))))

(defun rename-file (file new-name &key (error-p t) ((:error signal-p) error-p) query?)
  "Like RENAMEF, with keyword arguments."
  (renamef file new-name signal-p query?))

(defun copy-file (file new-name &key ((:error error-p) t) (copy-creation-date t) (copy-author t) report-stream
                  (create-directories :query) &allow-other-keys)
  "Copy the files that FILE matches, byte for byte.
The values are the new name, the old truename, the new truename and the element type; with a wildcard, lists of them."
  (let* ((pattern (file-pathname file))
         (results (returning-file-errors-unless error-p
                    (send pattern :wildcard-map
                          #'(lambda (plist)
                              (let* ((target (corresponding-pathname pattern new-name (car plist)))
                                     (outcome (returning-file-errors-unless error-p
                                                (copy-one-file plist target copy-creation-date copy-author
                                                               create-directories))))
                                (and report-stream (format report-stream "~&~A → ~A~%" (car plist) outcome))
                                (list target (car plist) outcome
                                      (if (get plist :binary) `(unsigned-byte ,(get plist :byte-size)) 'string-char))))
                          t ()))))
    (cond ((errorp results) (values nil nil results nil))
          ((send pattern :wild-p) (values-list (loop for i below 4 collect (loop for each in results
                                                                                 collect (nth i each)))))
          (t (values-list (car results))))))

(defun copy-one-file (plist target copy-creation-date copy-author create-directories)
  (if (and create-directories
           (errorp (open target :direction :probe-directory :error nil))
           (confirmed-p (eq create-directories :query) "Create the directory ~A? " (directory-namestring target)))
      (send target :create-directory))
  (let ((properties (loop for property in `(:characters :binary :byte-size
                                            ,@(and copy-creation-date '(:creation-date))
                                            ,@(and copy-author '(:author)))
                          when (get plist property)
                            append (list property (get plist property)))))
    (car (entry-plist (access-file target :copy #'%create-file (read-file-contents (car plist))
                                   (list* :author user-id properties))))))

(defun viewf (file &optional (output-stream *standard-output*) leader)
  "Print the text of FILE."
  (with-open-file (stream file)
    (send output-stream :fresh-line)
    (stream-copy-until-eof stream output-stream leader))
  (values))
