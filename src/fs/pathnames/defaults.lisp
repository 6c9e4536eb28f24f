;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Parsing what is typed, and filling in what it leaves out.

(defvar *defaults-are-per-host* nil "Whether a set of defaults remembers a pathname for each host.")

(defvar *always-merge-type-and-version* nil "Whether the type and version come from the defaults even with a name.")

(defvar *name-specified-default-type* :lisp "The type that a name gets when nothing else gives it one.")

(defun make-pathname-defaults ()
  "A new set of defaults: an alist of hosts and pathnames, in which NIL stands for the host last used."
  (list (cons nil nil)))

(defvar *default-pathname-defaults* (make-pathname-defaults) "The defaults for programs that have none of their own.")

(defvar cli:*default-pathname-defaults* nil
  "The last pathname put in *DEFAULT-PATHNAME-DEFAULTS*. Setting or binding this changes the default.")

(defvar *noted-default* nil "What the system last stored in CLI:*DEFAULT-PATHNAME-DEFAULTS*.")

(defun note-default (pathname)
  (setq cli:*default-pathname-defaults* pathname *noted-default* pathname))

(add-initialization "Default pathname" '(note-default (default-pathname)) '(:cold))

(defun copy-pathname-defaults (defaults)
  "A set of defaults that starts out the same as DEFAULTS."
  (copyalist defaults))

(defun default-pathname (&optional defaults host default-type default-version)
  "The pathname in DEFAULTS, with the host, type and version that are given."
  (or defaults (setq defaults *default-pathname-defaults*))
  (and host (setq host (get-pathname-host host)))
  (let ((pathname (cond ((atom defaults) (pathname defaults))
                        ((and (eq defaults *default-pathname-defaults*)
                              (neq cli:*default-pathname-defaults* *noted-default*)
                              cli:*default-pathname-defaults*)
                         (parse-pathname cli:*default-pathname-defaults* nil (make-pathname-defaults)))
                        ((and *defaults-are-per-host* host (cdr (assq host defaults))))
                        ((cdr (assq nil defaults)))
                        (t (send (user-homedir) :new-pathname :name "FOO" :type :lisp :version :newest)))))
    (send pathname :new-pathname
          :host host
          :raw-type (or default-type (send pathname :type))
          :version (or default-version (send pathname :version)))))

(defun default-host (defaults)
  "The host that DEFAULTS would supply."
  (send (default-pathname defaults) :host))

(defun set-default-pathname (pathname &optional defaults)
  "Remember PATHNAME in DEFAULTS."
  (or defaults (setq defaults *default-pathname-defaults*))
  (setq pathname (pathname pathname))
  (when (listp defaults)
    (and (eq defaults *default-pathname-defaults*) (note-default pathname))
    (dolist (key (list nil (send pathname :host)))
      (let ((entry (assq key defaults)))
        (if entry
            (setf (cdr entry) pathname)
          (nconc defaults (list (cons key pathname)))))))
  pathname)

(defun set-host-working-directory (host pathname)
  "Make the directory of PATHNAME the one that DSK: means on HOST."
  (send (get-pathname-host host) :set-working-directory (send (parse-pathname pathname host) :directory)))

(defun pathname (object)
  "OBJECT as a pathname. It may be a namestring, or a stream open on a file."
  (values (parse-pathname object)))

(defun parse-pathname (thing &optional host defaults (start 0) end junk-allowed)
  "The pathname that THING spells, with nothing filled in but the host. The second value is where parsing stopped."
  (cond ((pathnamep thing) thing)
        ((or (stringp thing) (symbolp thing))
         (let ((text (substring (string thing) start end)))
           (condition-case-if junk-allowed (condition)
               (values (parse-text-or-replace text host defaults) (+ start (string-length text)))
             (pathname-parse-error (values nil (+ start (send condition :index)))))))
        ((listp thing) (parse-namelist thing (or host (default-host defaults))))
        ((and (streamp thing) (send-if-handles thing :pathname)))
        (t (ferror 'pathname-parse-error "~*~S cannot be made into a pathname." 0 thing))))

(defun parse-text-or-replace (text host defaults)
  (condition-resume `(pathname-parse-error :new-pathname t ("Use another file name, which you type.")
                                           ,#'(lambda (ignore pathname) (return-from parse-text-or-replace pathname)))
    (parse-text (text-with-host text host defaults) host defaults)))

(defun text-with-host (text host defaults)
  "TEXT, with its host's name put first if it begins with what can only be a device."
  (let ((first (%namestring-host text)))
    (if (and first
             (not (get-pathname-host first t))
             (stringp (send (send (setq host (get-pathname-host (or host (default-host defaults)))) :sample-pathname)
                            :primary-device)))
        (string-append (send host :name) ":" text)
      text)))

(defun parse-text (text host defaults)
  (let* ((host-name (%namestring-host text))
         (working-p (equal host-name "DSK"))
         (named-host (and host-name (not working-p) (get-pathname-host host-name))))
    (and host (setq host (get-pathname-host host)))
    (if (and host named-host (neq host named-host))
        (ferror 'pathname-parse-error "~*The file name ~S is not on the host ~A." 0 text host))
    (setq host (or named-host host (default-host defaults)))
    (let ((parsed (send (send host :sample-pathname) :parse-text text defaults)))
      (if (and working-p (null (send parsed :directory)))
          (send parsed :new-raw-directory (send host :working-directory))
        parsed))))

(defmethod (pathname :parse-text) (text ignore)
  "The pathname on this one's host that TEXT spells. The second argument is the defaults."
  (multiple-value-call #'intern-pathname host (%parse-namestring text (send self :spaces-separate-p))))

(defmethod (pathname :spaces-separate-p) () nil)

(defun parse-namelist (namelist host)
  "The pathname for Maclisp's ((device directory) name type version), whose first element is optional."
  (let ((directory (and (listp (car namelist)) (car (last (pop namelist))))))
    (make-pathname :host host :directory directory
                   :name (first namelist) :type (second namelist) :version (third namelist))))

(defun parse-namestring (thing &optional host defaults &key (start 0) end junk-allowed)
  "Like FS:PARSE-PATHNAME, with keyword arguments."
  (parse-pathname thing host defaults start end junk-allowed))

(defun make-pathname (&rest options &key (defaults t) host &allow-other-keys)
  "The pathname with the components given. The others come from DEFAULTS if that is given, and are otherwise NIL."
  (lexpr-send (if (memq defaults '(t nil))
                  (send (get-pathname-host (or host (default-host nil))) :sample-pathname)
                (default-pathname defaults host))
              :new-pathname options))

(defun merged-device (given default)
  (send (if (memq (send given :device) '(nil :unspecific)) default given) :device))

(defun merged-directory (given default-directory)
  (let ((directory (send given :directory)))
    (cond ((not (relative-directory-p directory)) (or directory default-directory))
          ((follow-steps (directory-components default-directory) (cdr directory)))
          (t :root))))

(defun merge-pathname-defaults (pathname &optional defaults default-type default-version)
  "PATHNAME with what it leaves out taken from DEFAULTS.
If it has a name, its type and version come instead from DEFAULT-TYPE and DEFAULT-VERSION."
  (let* ((given (parse-pathname pathname nil defaults))
         (default (default-pathname defaults (send given :host)))
         (same-file-p (or (null (send given :name)) *always-merge-type-and-version*)))
    (send given :new-pathname
          :device (merged-device given default)
          :raw-directory (merged-directory given (or (send default :directory) (send (user-homedir) :directory)))
          :raw-name (or (send given :name) (send default :name))
          :raw-type (or (send given :type) (and same-file-p (send default :type))
                        default-type *name-specified-default-type*)
          :version (or (send given :version) (and same-file-p (send default :version)) default-version :newest))))

(defun merge-and-set-pathname-defaults (pathname &optional defaults default-type default-version)
  "Like FS:MERGE-PATHNAME-DEFAULTS, and remember the result in DEFAULTS."
  (set-default-pathname (merge-pathname-defaults pathname defaults default-type default-version) defaults))

(defun merge-pathnames (pathname &optional defaults (default-version :newest))
  "PATHNAME with what it leaves out, the type included, taken from DEFAULTS."
  (let* ((given (parse-pathname pathname nil defaults))
         (default (default-pathname defaults (send given :host))))
    (send given :new-pathname
          :device (merged-device given default)
          :raw-directory (merged-directory given (send default :directory))
          :raw-name (or (send given :name) (send default :name))
          :raw-type (or (send given :type) (send default :type))
          :version (or (send given :version) (and (null (send given :name)) (send default :version))
                       default-version))))

(defun merge-typed-pathname (string &optional defaults default-type)
  "Like FS:MERGE-PATHNAME-DEFAULTS, except that a bare name means the file that has no type, if there is one."
  (let ((given (parse-pathname string nil defaults))
        (merged (merge-pathname-defaults string defaults default-type)))
    (if (and (send given :name)
             (null (send given :type))
             (not (errorp (open (send merged :new-type :unspecific) :direction nil :error nil))))
        (send merged :new-type :unspecific)
      merged)))

(defun enough-namestring (pathname &optional defaults)
  "The shortest text that gives PATHNAME when it is merged with DEFAULTS."
  (let* ((default (default-pathname defaults))
         (given (parse-pathname pathname nil defaults)))
    (flet ((differing (component)
             (and (not (equal (send given component) (send default component)))
                  (send given component))))
      (%namestring (and (differing :host) (send (differing :host) :name))
                   (differing :directory) (differing :name) (differing :type)
                   (and (neq (send given :version) :newest) (send given :version))))))
