;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; The hosts that pathnames can name.

(defvar user-id "USER" "The name of the user who is logged in.")

(defvar *pathname-host-list* () "Every host that has files.")

(defvar *open-streams* () "The file streams that are open now.")

(defvar *generic-base-type-alist*
        '((:text . :text) ("DOC" . :text) (:press . :text) ("XGP" . :text)
          (:lisp . :unspecific) (:qfasl . :unspecific) (nil . :unspecific))
  "For each file type, the type of its family's generic pathname. The first entry for a family is its source.")

(defflavor si:basic-host (name (nicknames ()) (working-directory nil)) ()
  (:gettable-instance-variables name)
  (:settable-instance-variables working-directory)
  :inittable-instance-variables
  (:required-methods :pathname-flavor :system-type)
  (:documentation "A computer, or what stands for one in a pathname."))

(defmethod (si:basic-host :print-self) (stream ignore escape-p)
  (if escape-p
      (format stream "#⊂~S ~S⊃" (type-of self) name)
    (princ name stream)))

(defmethod (si:basic-host :read-instance) (ignore stream)
  (get-pathname-host (read stream)))

(defmethod (si:basic-host :fasd-form) ()
  `(get-pathname-host ,name))

(defmethod (si:basic-host :string-for-printing) () name)

(defmethod (si:basic-host :name-as-file-computer) () name)

(defmethod (si:basic-host :short-name) () name)

(defmethod (si:basic-host :pathname-host-namep) (string)
  (not (null (mem #'string-equal string (cons name nicknames)))))

(defmethod (si:basic-host :sample-pathname) ()
  (intern-pathname self nil nil nil nil))

(defmethod (si:basic-host :open-streams) ()
  (loop for stream in *open-streams*
        when (eq (send (send stream :truename) :host) self)
          collect stream))

(defmethod (si:basic-host :close-all-files) ()
  (loop for stream in (send self :open-streams)
        do (send stream :close :abort)
        collect stream))

(defmethod (si:basic-host :generic-base-type) (type)
  (let ((entry (assoc type *generic-base-type-alist*)))
    (if entry (cdr entry) type)))

(defflavor local-host () (si:basic-host)
  (:documentation "The machine itself, with the files on its own disk."))

(defmethod (local-host :pathname-flavor) () 'lm-pathname)

(defmethod (local-host :system-type) () :lispm)

(defflavor source-host () (local-host)
  (:documentation "The system's sources. Version 1 of each is the one that was shipped."))

(defmethod (source-host :pathname-flavor) () 'source-pathname)

(defun pathname-hosts ()
  "The hosts that have files, LM and SYS among them."
  (or *pathname-host-list*
      (setq *pathname-host-list* (list (make-instance 'local-host :name "LM" :nicknames '("LOCAL" "DSK"))
                                       (make-instance 'source-host :name "SYS")))))

(add-initialization "File hosts" '(pathname-hosts) '(:cold))

(defun get-pathname-host (name &optional no-error-p)
  "The host called NAME. An unknown name is an error, or with NO-ERROR-P gives NIL."
  (cond ((typep name 'si:basic-host) name)
        ((loop for host in (pathname-hosts)
               when (send host :pathname-host-namep name)
                 return host))
        ((string-equal name "HOST")
         (car (last (setq *pathname-host-list*
                          (append (pathname-hosts) (list (make-instance 'mounted-host :name "HOST")))))))
        ((not no-error-p)
         (ferror 'unknown-pathname-host "There is no host ~A. The hosts with files are ~{~A~^, ~}.
FS:ADD-FILE-HOST makes a stand-in for another computer."
                 (string name) (pathname-hosts)))))

(defun add-pathname-host (host)
  (without-interrupts
    (or (memq host (pathname-hosts))
        (setq *pathname-host-list* (append *pathname-host-list* (list host)))))
  host)

(defun si:parse-host (name &optional no-error-p unknown-ok)
  "The computer called NAME: this one, or a stand-in made by FS:ADD-FILE-HOST. With NO-ERROR-P, NIL if there is none."
  (declare (ignore unknown-ok))
  (let ((host (get-pathname-host name t)))
    (cond ((and host (neq (send host :system-type) :logical)) host)
          ((not no-error-p) (ferror 'sys:unknown-host-name "There is no host ~A, and no network to ask." name)))))

(defvar si:associated-machine nil "The host that has the user's files, which is this machine.")

(add-initialization "Associated machine" '(setq si:associated-machine (get-pathname-host "LM")) '(:cold))

(defun user-homedir (&optional host reset-p (user user-id) force-p)
  "The pathname of USER's home directory."
  (declare (ignore reset-p force-p))
  (make-pathname :host (or host "LM") :directory (if (plusp (string-length user)) user "USER")))

(deff user-homedir-pathname 'user-homedir)

(defun init-file-pathname (program-name &optional host)
  "The pathname of the user's init file for a program."
  (send (user-homedir host) :new-pathname :name (string program-name) :type :init :version :newest))
