;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Pathnames as patterns.

(defun wild-component-p (component)
  (cond ((listp component) (not (null (some component #'wild-component-p))))
        ((stringp component) (not (null (string-search-char #/* component))))
        (t (eq component :wild))))

(defmethod (pathname :device-wild-p) () nil)
(defmethod (pathname :directory-wild-p) () (wild-component-p directory))
(defmethod (pathname :name-wild-p) () (wild-component-p name))
(defmethod (pathname :type-wild-p) () (wild-component-p type))
(defmethod (pathname :version-wild-p) () (eq version :wild))

(defmethod (pathname :wild-p) ()
  (cond ((wild-component-p directory) :directory)
        ((wild-component-p name) :name)
        ((wild-component-p type) :type)
        ((eq version :wild) :version)))

(defun component-matches-p (pattern component)
  (cond ((eq pattern :wild))
        ((and (stringp pattern) (stringp component)) (%wildcard-match-p pattern component))
        ((and (listp pattern) (listp component))
         (and (= (length pattern) (length component))
              (loop for each in pattern for other in component always (component-matches-p each other))))
        (t (eql pattern component))))

(defmethod (pathname :pathname-match) (candidate &optional (match-host-p t))
  (and (or (not match-host-p) (eq host (send candidate :host)))
       (component-matches-p directory (send candidate :directory))
       (component-matches-p name (send candidate :name))
       (component-matches-p type (send candidate :type))
       (component-matches-p version (send candidate :version))))

(defun translate-component (source target data reversible)
  (cond ((and (eq target :wild) (not (and reversible (stringp source) (stringp data)))) data)
        ((not (wild-component-p target)) target)
        ((listp target)
         (loop for each in target
               append (if (wild-component-p each)
                          (directory-components (translate-component source each data reversible))
                        (list each))))
        ((stringp data)
         (%translate-wildcards (if (stringp source) source "*") (if (stringp target) target "*") data))
        (t data)))

(defmethod (pathname :translate-wild-pathname) (target data &optional reversible)
  (flet ((translated (component)
           (translate-component (send self component) (send target component) (send data component) reversible)))
    (send target :new-pathname :raw-directory (translated :directory) :raw-name (translated :name)
          :raw-type (translated :type) :version (translated :version))))

(defun wildcard-defaulted (filespec &optional defaults)
  "FILESPEC as a pattern: the name, type and version that it leaves out match anything."
  (merge-pathname-defaults (parse-pathname filespec nil defaults)
                           (send (default-pathname defaults) :new-pathname :name :wild :type :wild :version :wild)
                           :wild :wild))
